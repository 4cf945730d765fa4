using System.Text.RegularExpressions;
using static Eeg.Data.HeadsetExports;

namespace Eeg.Data;

/// <summary>
/// Neuroelectrics' <c>.easy</c>: the EEG in nanovolts, perhaps three accelerations, perhaps an external input, a trigger, and Unix time in
/// milliseconds. The <c>.info</c> beside it names the electrodes and the rate.
/// </summary>
internal static partial class Enobio
{
    private const int Accelerations = 3;

    private static readonly int[] Devices = [8, 20, 32];

    public static ExportLayout? Describe(BareTable table)
    {
        if (!table.Path.EndsWith(".easy", StringComparison.OrdinalIgnoreCase))
            return null;

        // The trigger and the time are always there.
        int Extras(int channels) => table.Width - channels - 2;
        int count = Array.Find(Devices, channels => Extras(channels) is 0 or 1 or Accelerations or Accelerations + 1);
        if (count == 0)
            throw new EegFormatException(table.Path, $"it has {table.Width} columns, which fits no Enobio of 8, 20 or 32 channels.");

        string info = ReadInfo(table.Path);
        var named = Position().Matches(info).ToLookup(match => match.Groups["number"].Value, match => match.Groups["name"].Value);
        string NameOf(int number) => named[Invariant($"{number}")].FirstOrDefault() ?? Invariant($"Ch{number}");

        (string, string)[] columns =
        [
            .. Enumerable.Range(1, count).Select(number => (NameOf(number), "nV")),
            .. Numbered("Accel Channel", Extras(count) >= Accelerations ? Accelerations : 0, "mm/s²"),
            .. Numbered("Aux", Extras(count) % Accelerations),
            ("Trigger", ""),
            ("Timestamp", "ms"),
        ];
        Match rate = Rate().Match(info);
        return new ExportLayout(columns, rate.Success ? NumberReader.Plain(rate.Groups[1].Value) : null);
    }

    private static string ReadInfo(string path)
    {
        string full = Path.GetFullPath(path);
        string? found = FileFinder.Find(Path.GetDirectoryName(full)!, Path.GetFileNameWithoutExtension(full) + ".info");
        return found is null ? "" : TextFile.Read(new FileSource(found), stated: null).Text;
    }

    // A stimulator's file gives the position on the next line.
    [GeneratedRegex(@"Channel (?<number>[0-9]{1,2}):(\s{0,40}Position:)?[ \t]{0,40}(?<name>\w+)")]
    private static partial Regex Position();

    [GeneratedRegex(@"EEG sampling rate: ?([0-9]{1,5})")]
    private static partial Regex Rate();
}
