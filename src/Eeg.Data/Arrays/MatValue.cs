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

    /// <summary>The value at a dotted path, such as <c>session.eeg</c>, if there is one.</summary>
    public MatValue? Follow(string path)
    {
        MatValue? value = this;
        foreach (string name in path.Split('.'))
            value = value?[name];
        return value;
    }
}
