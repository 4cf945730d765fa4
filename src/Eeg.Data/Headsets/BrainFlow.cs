using static Eeg.Data.HeadsetExports;

namespace Eeg.Data;

/// <summary>
/// BrainFlow's raw data, which ends in Unix time and a marker. The number of columns suggests the board; where it suggests none, or the
/// values gainsay it, the columns between are left to the judge of channels.
/// </summary>
internal static class BrainFlow
{
    private const int UnicornWidth = 19;
    private const double Alike = 8;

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
        if (table.Columns is not [_, .., [> 1e9 and < 1e10, ..], _])
            return null;

        bool endsInAMarker = table.LookAt(table.Width - 1).Look != Look.Moving;
        (string, string)[]? ofABoard = AsAUnicorn(table) ?? AfterACounter(table);
        if (ofABoard is null && !endsInAMarker)
            return null;

        (string, string)[] signals = ofABoard ?? [.. Unnamed(first: 0, table.Width - 2)];
        int spare = table.Width - signals.Length - 2;
        return new ExportLayout([.. signals, .. Numbered("Aux", spare), ("Timestamp", "s"), ("Marker", "")])
        {
            OpenInput = spare > 0 && MovesAsTheEegBefore(table, signals) ? signals.Length : null,
        };
    }

    private static (string, string)[]? AsAUnicorn(BareTable table) => table.Width == UnicornWidth && EegEndsBefore(table, column: 8)
        ? [.. Unnamed(first: 0, count: 8), .. Numbered("Accel", 3), .. Numbered("Gyro", 3)]
        : null;

    private static (string, string)[]? AfterACounter(BareTable table)
    {
        var (name, _, eeg, accelerations) = Array.Find(Boards, board => board.Width == table.Width);
        bool opensWithCounter = table.Columns[0][0] is >= 0 and double first && double.IsInteger(first);
        if (name is null || !opensWithCounter || !EegEndsBefore(table, column: 1 + eeg))
            return null;
        return [("Sample Index", ""), .. Unnamed(first: 1, eeg), .. Numbered("Accel Channel", accelerations)];
    }

    // One more that looks like EEG may be an open input, as a Muse has.
    private static bool EegEndsBefore(BareTable table, int column)
    {
        double least = LeastStepBefore(table, column);
        bool isAllAlike = table.LookAt(table.Width - 1).Look == Look.Moving;
        return least == 0 || isAllAlike || Enumerable.Range(column, 2).Any(next => table.LookAt(next).Step * Alike < least);
    }

    private static bool MovesAsTheEegBefore(BareTable table, (string Name, string Unit)[] signals) =>
        ChannelKinds.IsNumbered(signals[^1].Name) && table.LookAt(signals.Length).Step * Alike > LeastStepBefore(table, signals.Length);

    private static double LeastStepBefore(BareTable table, int column) =>
        Enumerable.Range(column - 4, 4).Select(table.LookAt).Select(look => look.Step).Where(step => step > 0).DefaultIfEmpty().Min();
}
