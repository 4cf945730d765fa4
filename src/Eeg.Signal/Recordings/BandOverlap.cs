namespace Eeg.Signal;

internal static class BandOverlap
{
    /// <summary>The frequencies that lie in both bands; null if there are none.</summary>
    public static Band? Overlap(this Band first, Band second)
    {
        double low = Math.Max(first.Low, second.Low);
        double high = Math.Min(first.High, second.High);
        return low < high ? new Band(low, high) : null;
    }
}
