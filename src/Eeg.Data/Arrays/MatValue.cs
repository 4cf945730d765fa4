namespace Eeg.Data;

/// <summary>A variable of a MAT file, or of a pickle seen the same way.</summary>
internal abstract class MatValue
{
    /// <summary>The number, if the value is exactly one.</summary>
    public double? Number => this is MatNumbers { Array: { Count: 1 } array } ? array.Read<double>()[0] : null;

    /// <summary>The text, if the value is one line of it, or one number.</summary>
    public string? Text => this switch
    {
        MatText { Rows: [string row] } => row,
        MatCell { Items: [MatText only] } => only.Text,
        _ => Number is { } number ? Invariant($"{number}") : null,
    };

    /// <summary>The lines of a character matrix, or the texts in a cell array.</summary>
    public string[]? Texts => this switch
    {
        MatText text => [.. text.Rows.Select(row => row.Trim())],
        MatCell cell when cell.Items.All(item => item is MatText) => [.. cell.Items.Select(item => item.Text?.Trim() ?? "")],
        _ => null,
    };

    /// <summary>A variable or a field of the first struct, if there is one.</summary>
    public virtual MatValue? this[string name] => null;
}

/// <summary>Real numbers, with the class that MATLAB gives them, which may be wider than the stored type.</summary>
internal sealed class MatNumbers(StoredArray array, string matlabClass = "double") : MatValue
{
    public StoredArray Array => array;

    public string Class => matlabClass;

    public static MatNumbers Empty(string path, int[] shape) =>
        new(new(new MemorySource(path, []), 0, new('f', 8), shape, isColumnMajor: true));
}

internal sealed class MatText(string[] rows) : MatValue
{
    public string[] Rows => rows;

    /// <summary>Splits the column-major characters of a matrix into its rows.</summary>
    public static MatText FromColumns(string letters, int rows)
    {
        string Row(int row) => string.Concat(Enumerable.Range(0, letters.Length / rows).Select(column => letters[row + (column * rows)]));
        return new(rows > letters.Length ? [] : [.. Enumerable.Range(0, rows).Select(Row)]);
    }
}

/// <summary>A cell array or a struct array, in column-major order.</summary>
internal sealed class MatCell(int[] shape, MatValue[] items) : MatValue
{
    public int[] Shape => shape;

    public MatValue[] Items => items;
}

/// <summary>One struct, or the variables of a file, which are parsed when first asked for.</summary>
internal sealed class MatStruct(string[] names, Func<int, MatValue> parse) : MatValue
{
    private readonly MatValue?[] values = new MatValue?[names.Length];

    public string[] Names => names;

    public IEnumerable<(string Name, MatValue Value)> Fields => names.Select((name, index) => (name, At(index)));

    public override MatValue? this[string name] => Array.IndexOf(names, name) is >= 0 and int index ? At(index) : null;

    public static MatStruct Of(string name, MatValue value) => new([name], _ => value);

    /// <summary>One struct, or an array of them, from each element's fields in turn.</summary>
    public static MatValue From(int[] shape, string[] names, MatValue[] fields) => fields.Length == names.Length
        ? new MatStruct(names, index => fields[index])
        : new MatCell(shape, [.. fields.Chunk(names.Length).Select(element => new MatStruct(names, index => element[index]))]);

    /// <summary>The structs of an array, which may have only one.</summary>
    public static MatStruct[] Elements(MatValue? value) =>
        value is MatCell cell ? [.. cell.Items.OfType<MatStruct>()] : value is MatStruct one ? [one] : [];

    private MatValue At(int index) => values[index] ??= parse(index);
}

/// <summary>Content that holds no EEG, such as a sparse or complex matrix or an object.</summary>
internal sealed class MatSkipped : MatValue
{
    public static MatSkipped Value { get; } = new();
}
