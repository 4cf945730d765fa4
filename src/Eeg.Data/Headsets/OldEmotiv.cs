using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>Emotiv's TestBench, whose first line holds fields such as <c>sampling:128, labels:COUNTER INTERPOLATED AF3</c>.</summary>
internal static partial class OldEmotiv
{
    public static ExportLayout? Describe(BareTable table)
    {
        if (Labels().Match(table.Preamble) is not { Success: true } labels)
            return null;

        string[] names = labels.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (names.Length != table.Width)
        {
            throw new EegFormatException(
                table.Path, $"its first line labels {names.Length} columns, but the rows have {table.Width} values. Export it again.");
        }

        Match rate = Sampling().Match(table.Preamble);
        return new ExportLayout([.. names.Select(name => (name, ""))], rate.Success ? NumberReader.Plain(rate.Groups[1].Value) : null);
    }

    [GeneratedRegex(@"\blabels: ?(COUNTER [^,;\t|\n]+)")]
    private static partial Regex Labels();

    [GeneratedRegex(@"\bsampling: ?(?:eeg_)?([0-9]{1,5})")]
    private static partial Regex Sampling();
}
