namespace Eeg.Emotion;

/// <summary>What the networks share that learn from the signal itself: z-scored windows of [channels, time], all of one length.</summary>
internal static class RawWindows
{
    public static double LengthFor(Recipe recipe, DataProfile data) =>
        recipe.Window ?? Math.Min(recipe.Duration ?? double.PositiveInfinity, data.ShortestDuration);

    public static SampleSet Encode(WindowedSignal windowed)
    {
        int[] shape = [windowed.Signal.Channels.Count, windowed.Windows[0].Signal.Length];
        return windowed.Samples(shape, window => window.Signal.ZScore().ToArray());
    }
}
