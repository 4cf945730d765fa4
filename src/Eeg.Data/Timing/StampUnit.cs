namespace Eeg.Data;

/// <summary>Tells the unit of time stamps whose heading does not.</summary>
internal static class StampUnit
{
    private const double SlowestEeg = 20;

    /// <summary>The seconds in one unit; null if nothing settles it.</summary>
    /// <param name="stamp">A usual stamp.</param>
    /// <param name="step">The usual step from one to the next.</param>
    /// <param name="knownRate">The rate, if it is stated or given.</param>
    public static double? Guess(double stamp, double step, double? knownRate)
    {
        double? bySize = BySize(stamp, step);
        if (knownRate is { } rate)
            return Among([bySize ?? 1e-3, 1e-3, 1e-6, 1e-9], unit => step * unit * rate is > 0.5 and < 1.5) ?? bySize;

        // A device's own clock can stand anywhere. Steps of a few units could be milliseconds or a count, so those need the rate.
        bool isTooSlow = bySize is null || step * bySize > 1 / SlowestEeg;
        return (isTooSlow ? Among([1e-6, 1e-9], unit => StampedRate.IsNearUsual(1 / (step * unit), share: 0.05)) : null) ?? bySize;
    }

    // Unix times show their unit by their size.
    private static double? BySize(double stamp, double step) => Math.Abs(stamp) switch
    {
        > 1e17 => 1e-9,
        > 1e14 => 1e-6,
        > 1e11 => 1e-3,
        _ when step < 0.5 || stamp > 1e9 => 1,
        _ => null,
    };

    private static double? Among(double[] units, Predicate<double> fits) => Array.Find(units, fits) is > 0 and var unit ? unit : null;
}
