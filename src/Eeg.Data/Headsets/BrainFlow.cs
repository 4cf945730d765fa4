using static Eeg.Data.HeadsetExports;

namespace Eeg.Data;

/// <summary>
/// BrainFlow's raw files, which end in Unix time and a marker. Only the number of columns tells the board, so those that share theirs with
/// a board of another layout are left to the general checks.
/// </summary>
internal static class BrainFlow
{
    private const int UnicornWidth = 19;

    // The EEG follows a counter, and any accelerometer follows the EEG.
    private static readonly (string Name, int Width, int Eeg, int Accelerations)[] Boards =
    [
        ("Muse and BrainBit", 8, 4, 0),
        ("Ganglion", 15, 4, 3),
        ("Cyton", 24, 8, 3),
        ("Ganglion with WiFi", 25, 4, 3),
        ("Cyton with Daisy", 32, 16, 3),
        ("FreeEEG32", 35, 32, 0),
    ];

    public static ExportLayout? Describe(BareTable table)
    {
        if (table.FirstRow is not [.., string time, _] || NumberReader.Plain(time.Replace(',', '.')) is not (> 1e9 and < 1e10))
            return null;

        (string, string)[]? signals = table.Width == UnicornWidth ? Unicorn() : AfterACounter(table);
        if (signals is null)
            return null;
        return new ExportLayout([.. signals, .. Numbered("Aux", table.Width - signals.Length - 2), ("Timestamp", "s"), ("Marker", "")]);
    }

    private static (string, string)[] Unicorn() => [.. Unnamed(first: 0, count: 8), .. Numbered("Accel", 3), .. Numbered("Gyro", 3)];

    private static (string, string)[]? AfterACounter(BareTable table)
    {
        var (name, _, eeg, accelerations) = Array.Find(Boards, board => board.Width == table.Width);
        bool opensWithCounter = NumberReader.Plain(table.FirstRow[0].Replace(',', '.')) is >= 0 and double first && double.IsInteger(first);
        if (name is null || !opensWithCounter)
            return null;
        return [("Sample Index", ""), .. Unnamed(first: 1, eeg), .. Numbered("Accel Channel", accelerations)];
    }
}
