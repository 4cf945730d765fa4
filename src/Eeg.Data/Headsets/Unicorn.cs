namespace Eeg.Data;

/// <summary>
/// g.tec's Unicorn: eight electrodes, an accelerometer in g, a gyroscope, the battery, a counter and a flag for validity.
/// </summary>
internal static class Unicorn
{
    private const int Width = 17;
    private const double Rate = 250;

    public static ExportLayout? Describe(BareTable table)
    {
        // The recorder may add the time since the last sample, and a trigger.
        if (table.Width is < Width or > Width + 2 || table.Columns[0].Length == 0)
            return null;

        double[] first = [.. table.Columns.Select(column => column[0])];
        double gravity = Math.Sqrt(first[8..11].Sum(part => part * part));
        var (battery, counter, validity) = (first[14], first[15], first[16]);
        if (gravity is not (> 0.5 and < 2) || battery is not (>= 0 and <= 100) || !double.IsInteger(counter) || validity is not (0 or 1))
            return null;

        (string, string)[] added = [("Aux 0", "ms"), ("Trigger", "")];
        return new ExportLayout(
            [
                .. HeadsetExports.Unnamed(first: 0, count: 8),
                .. HeadsetExports.Numbered("Accel", 3, "g"),
                .. HeadsetExports.Numbered("Gyro", 3, "deg/s"),
                ("Battery", "%"), ("Counter", ""), ("Quality", ""),
                .. added.TakeLast(table.Width - Width),
            ],
            Rate);
    }
}
