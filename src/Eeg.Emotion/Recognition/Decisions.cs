namespace Eeg.Emotion;

/// <summary>Turns the scores of one recording's or stream's windows, in order, into predictions.</summary>
/// <param name="classes">The classes.</param>
/// <param name="unsureBelow">The least probability that gives a label.</param>
/// <param name="smoothingSeconds">The time constant of the smoothing; null for none.</param>
internal sealed class Decisions(IReadOnlyList<string> classes, double unsureBelow, double? smoothingSeconds)
{
    private RunningMean? latest;

    /// <param name="time">The window.</param>
    /// <param name="verdict">What was found in it.</param>
    /// <param name="scores">Null if it has a fault.</param>
    public Prediction Next(TimeRange time, Verdict verdict, float[]? scores)
    {
        float[] smoothed = scores is null ? [] : Smooth(time.Start, scores);
        var byClass = new OrderedDictionary<string, float>(classes.Zip(smoothed, KeyValuePair.Create));
        bool isUnsure = scores is not null && smoothed.Max() < unsureBelow;
        return new Prediction(time, byClass, isUnsure, verdict.Fault?.Text, verdict.Fault?.Kind, verdict.Fault?.Electrodes)
        {
            Quality = verdict.Quality,
            Advice = verdict.Advice,
            EstimatedElectrodes = verdict.Estimated,
            BridgedSeconds = verdict.BridgedSeconds,
        };
    }

    private float[] Smooth(double start, float[] scores)
    {
        if (smoothingSeconds is not { } seconds)
            return scores;

        // Going by time, the past fades over declined windows too. A clock that started again leaves no past.
        double pastWeight = latest is null || latest.Start > start ? 0 : latest.Weight * Math.Exp((latest.Start - start) / seconds);
        double weight = pastWeight + 1;
        float share = (float)(1 / weight);
        float[] means = latest is null ? scores : [.. latest.Scores.Zip(scores, (past, now) => float.Lerp(past, now, share))];
        latest = new RunningMean(start, weight, means);
        return means;
    }

    /// <summary>The weight is kept so that the first window counts as one window, and not as all of the time before it.</summary>
    private sealed record RunningMean(double Start, double Weight, float[] Scores);
}
