using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>What the lines above a table say about it.</summary>
internal static partial class CsvPreamble
{
    /// <summary>The rate in hertz, from a line such as <c>Sample Rate = 250 Hz</c>.</summary>
    public static double? StatedRate(string preamble)
    {
        Match match = Rate().Match(preamble);
        if (!match.Success)
            return null;

        string number = match.Groups["number"].Value;
        if (match.Groups["kilohertz"].Success)
            return 1000 * NumberReader.Plain(number);

        // No EEG is sampled at 1.024 Hz, so such a mark separates thousands.
        return NumberReader.Plain(Thousands().Replace(number, "$1$2"));
    }

    [GeneratedRegex(
        @"\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|srate|sfreq|fs)(?:\W{0,3}hz)?[^\w\n]{1,20}(?:eeg_)?"
        + @"(?<number>[0-9]+(?:[.,][0-9]+)?) ?(?<kilohertz>khz)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Rate();

    [GeneratedRegex("^([1-9])[.,]([0-9]{3})$")]
    private static partial Regex Thousands();
}
