namespace Eeg.Lsl;

/// <summary>
/// Follows the offset of a sender's clock by steps so small that the error of a measurement never looks like a lost sample.
/// </summary>
internal sealed class ClockFollower(double first)
{
    // Ten times what crystals drift.
    private const double FastestDrift = 1e-3;
    private const double LeastReset = 0.1;

    private double followed = first;
    private double? latestStamp;

    public double Measured { get; set; } = first;

    public double OffsetAt(double stamp)
    {
        double limit = FastestDrift * Math.Abs(stamp - (latestStamp ?? stamp));
        double error = Measured - followed;
        followed += Math.Abs(error) > LeastReset || !double.IsFinite(limit) ? error : Math.Clamp(error, -limit, limit);
        latestStamp = stamp;
        return followed;
    }
}
