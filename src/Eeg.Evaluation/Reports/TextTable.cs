namespace Eeg.Evaluation;

/// <summary>Cells of plain text. The first column names the row; the others are figures, unless they are prose.</summary>
internal sealed record TextTable(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows, bool IsProse = false)
{
    public string ToText()
    {
        IReadOnlyList<string>[] lines = [Header, .. Rows];
        int[] widths = [.. Header.Select((_, column) => lines.Max(line => line[column].Length))];
        string Pad(string cell, int column) => column == 0 || IsProse ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
        return string.Concat(lines.Select(line => string.Join("   ", line.Select(Pad)).TrimEnd() + "\n"));
    }

    public Html ToHtml() => Html.Of($"""
        <div class="scroll"><table class="{(IsProse ? "prose" : "figures")}">
        <thead><tr>{Header.Select(cell => Html.Of($"<th scope=\"col\">{cell}</th>"))}</tr></thead>
        <tbody>{Rows.Select(RowToHtml)}</tbody>
        </table></div>
        """);

    private static Html RowToHtml(IReadOnlyList<string> row)
    {
        IEnumerable<Html> cells = row.Skip(1).Select(cell => Html.Of($"<td>{Html.Breakable(cell)}</td>"));
        return Html.Of($"<tr><th scope=\"row\">{Html.Breakable(row[0])}</th>{cells}</tr>\n");
    }
}
