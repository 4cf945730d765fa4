namespace Eeg.Signal;

/// <summary>A run of lost samples in one channel.</summary>
/// <param name="Time">Where it lies.</param>
/// <param name="IsBridged">Whether it was short enough to be filled in. A longer one only holds the last value.</param>
internal readonly record struct Loss(TimeRange Time, bool IsBridged)
{
    /// <summary>The longest loss of a voltage that is bridged, in seconds: a few packets in a row.</summary>
    public const double LongestBridged = 0.4;

    // Skin conductance changes over seconds.
    private const double LongestBridgedOfSkin = 1;

    // Some devices mark a lost sample by a huge number, which would overflow a filter.
    public const float LargestUsable = 1e12f;

    public static bool IsUsable(float sample) => Math.Abs(sample) <= LargestUsable;

    public static bool AreUsable(ReadOnlySpan<float> samples) => SampleRuns.CountWithin(samples, LargestUsable) == samples.Length;

    public static double LongestBridgedOf(ChannelKind kind) => kind == ChannelKind.SkinConductance ? LongestBridgedOfSkin : LongestBridged;

    /// <summary>The seconds of a range that were bridged, in one channel's losses.</summary>
    public static double BridgedWithin(IEnumerable<Loss> losses, TimeRange range)
    {
        double SharedSeconds(Loss loss) => Math.Min(loss.Time.End, range.End) - Math.Max(loss.Time.Start, range.Start);
        return losses.Where(loss => loss.IsBridged && loss.Time.Overlaps(range)).Sum(SharedSeconds);
    }
}
