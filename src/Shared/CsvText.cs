using System.Buffers;

namespace Eeg.Shared;

internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Quotes a text cell where needed, and puts an apostrophe before one that a spreadsheet would run as a formula.</summary>
    public static string Cell(string text)
    {
        bool isNegativeNumber = text is ['-', >= '0' and <= '9', ..] && text.Skip(1).All(letter => letter is '.' or (>= '0' and <= '9'));
        if (!isNegativeNumber && (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..]))
            text = "'" + text;
        return text.AsSpan().IndexOfAny(NeedQuotes) < 0 ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
