using System.Text.RegularExpressions;
using static Eeg.Data.HeadsetExports;

namespace Eeg.Data;

/// <summary>OpenBCI GUI before version 5: a counter, the EEG, three accelerometer or auxiliary values, and up to two clocks.</summary>
internal static partial class OldOpenBci
{
    private const int BesideEeg = 4;

    // The Ganglion, the Cyton, and the Cyton with its Daisy.
    private static readonly int[] Boards = [4, 8, 16];

    public static ExportLayout? Describe(BareTable table)
    {
        if (!table.Preamble.StartsWith("%OpenBCI", StringComparison.Ordinal))
            return null;

        Match stated = StatedChannels().Match(table.Preamble);
        int channels = stated.Success
            ? (int)NumberReader.Plain(stated.Groups[1].Value)!
            : Array.Find(Boards, board => table.Width - board - BesideEeg is >= 0 and <= 2);
        if (channels == 0)
            return null;

        IEnumerable<(string, string)> eeg = stated.Success ? Numbered("EXG Channel", channels) : Unnamed(first: 1, channels);
        IEnumerable<(string, string)> clocks = Enumerable.Repeat(("Timestamp", ""), table.Width);
        (string, string)[] columns = [("Sample Index", ""), .. eeg, .. Numbered("Accel Channel", 3), .. clocks];
        return new ExportLayout(columns[..table.Width]);
    }

    [GeneratedRegex(@"\n%Number of channels = ([0-9]{1,2})")]
    private static partial Regex StatedChannels();
}
