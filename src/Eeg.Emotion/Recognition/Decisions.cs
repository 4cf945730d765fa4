namespace Eeg.Emotion;

/// <summary>Turns the scores of one recording's or stream's windows, in order, into predictions.</summary>
/// <param name="classes">The classes.</param>
/// <param name="unsureBelow">The least probability that gives a label.</param>
/// <param name="smoothingSeconds">The time constant of the smoothing; null for none.</param>
internal sealed class Decisions(IReadOnlyList<string> classes, double unsureBelow, double? smoothingSeconds)
{
    private (double Start, float[] Scores)? latest;

    public Prediction Next(TimeRange time, float[] scores, WindowQuality? quality)
    {
        if (smoothingSeconds is { } seconds && latest is var (start, earlier))
        {
            // Going by time, the past fades over declined windows too.
            float kept = (float)Math.Exp((start - time.Start) / seconds);
            scores = [.. scores.Zip(earlier, (now, before) => float.Lerp(now, before, kept))];
        }

        latest = (time.Start, scores);
        return new Prediction(time, classes, scores, unsureBelow) { Quality = quality };
    }
}
