namespace Eeg.Data;

/// <summary>A TSV file of a BIDS folder, in which <c>n/a</c> marks a missing value.</summary>
internal static class BidsTable
{
    public static NamedTable Open(string path, List<string> warnings, params string[] required)
    {
        TextFile text = TextFile.Read(new FileSource(path), stated: null);
        warnings.AddRange(text.Warnings);
        return NamedTable.Open(text with { Warnings = warnings }, decimalSeparator: null, required);
    }

    public static string? Value(this NamedTable table, string column) =>
        table[column] is { } cell && !cell.Equals("n/a", StringComparison.OrdinalIgnoreCase) ? cell : null;
}
