namespace Eeg.Data;

/// <summary>A character matrix, as its lines.</summary>
internal sealed class MatText(string[] rows) : MatValue
{
    public string[] Rows => rows;

    /// <summary>Splits the column-major characters of a matrix into its rows.</summary>
    public static MatText FromColumns(string letters, int rows)
    {
        if (rows == 0 || rows > letters.Length)
            return new MatText([]);

        int columns = letters.Length / rows;
        string Row(int row) => string.Concat(Enumerable.Range(0, columns).Select(column => letters[row + (column * rows)]));
        return new MatText([.. Enumerable.Range(0, rows).Select(Row)]);
    }
}
