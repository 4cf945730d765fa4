namespace Eeg.Data;

/// <summary>A column of times.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Values">One for each sample; NaN where there is none.</param>
/// <param name="SecondsInUnit">Null if the file does not say.</param>
internal sealed record Stamps(string Name, double[] Values, double? SecondsInUnit = null)
{
    /// <summary>Why it cannot be read, if it cannot.</summary>
    public string? Problem { get; init; }

    public static bool IsUnixTime(double value) =>
        value is (> 1e9 and < 1e10) or (> 1e12 and < 1e13) or (> 1e15 and < 1e16) or (> 1e18 and < 1e19);

    /// <summary>
    /// Which column is the clock: by its name, or else by its first values, if they are Unix time, or count seconds at an edge of the
    /// table.
    /// </summary>
    public static int? FindAmong(IReadOnlyList<(string Name, string Unit)> names, Func<int, double[]> startOf)
    {
        static bool IsUnix(double[] values) =>
            values.Count(IsUnixTime) > 0.9 * values.Length && StrayStamps.UsualStep(values) / values.First(IsUnixTime) is >= 0 and < 1e-9;

        // A channel that drifts also rises, but hardly by a sampling interval.
        static bool CountsSeconds(double[] values)
        {
            const int Packet = 32;
            double step = StrayStamps.UsualStep(values);
            int onwards = values.Zip(values.Skip(Packet)).Count(pair => pair.Second - pair.First > Packet * step / 2);
            return values.Length >= ValueLook.FewestSamples && step > 0 && StampedRate.IsNearUsual(1 / step, share: 0.05)
                && onwards > 0.9 * (values.Length - Packet);
        }

        int[] places = [.. Enumerable.Range(0, names.Count).Where(place => Electrode.Find(names[place].Name) is null)];
        int[] unnamed = names.Count < 2 ? [] : places;
        return places.Where(place => TimeColumn.IsNamedAsOne(names[place].Name))
            .Concat(unnamed.Where(place => IsUnix(startOf(place))))
            .Concat(unnamed.Where(place => (place <= 1 || place == names.Count - 1) && CountsSeconds(startOf(place))))
            .Select(place => (int?)place).FirstOrDefault();
    }
}
