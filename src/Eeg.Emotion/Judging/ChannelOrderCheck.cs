namespace Eeg.Emotion;

/// <summary>
/// Tells channels that come in another order than their names, by how they relate over the last half minute. People differ, so a poor fit
/// is not enough: they must fit neither training nor any scalp as they are, and fit well in some other order.
/// </summary>
/// <param name="electrodes">The recogniser's EEG channels.</param>
/// <param name="trained">Their <see cref="QualityGate.Relations"/>.</param>
internal sealed class ChannelOrderCheck(IReadOnlyList<Channel> electrodes, float[][]? trained)
{
    // Among fewer, some order fits by chance.
    private const int FewestElectrodes = 8;

    // A single window can be mostly an artefact, so the fit counts as poor only further down until more has been seen.
    private const double PoorFitAtFirst = 0.15;
    private const double PoorFit = 0.35;
    private const double SecondsAtFirst = 6;
    private const double SecondsToBeSure = 18;

    private const double GoodFit = 0.6;
    private const double LeastGain = 0.45;
    private const double SecondsToForget = 30;
    private const int Searches = 6;

    // Places alone describe a person less well than training does, so they need more of the signal.
    private const double SecondsWithoutTraining = 18;

    // Where training's own windows fit their mean worse than this, as independent channels do, it shows no order.
    private const double LeastFitInTraining = 0.5;

    private readonly double[,] sums = new double[electrodes.Count, electrodes.Count];
    private readonly double[,] weights = new double[electrodes.Count, electrodes.Count];
    private TimeRange? latest;
    private double seconds;
    private Expected? expected;

    /// <summary>The mean correlations of training's windows; empty if they would tell nothing.</summary>
    public static float[][] Learn(IReadOnlyList<WindowQuality> windows)
    {
        int size = windows.Count == 0 ? 0 : windows[0].Channels.Count;
        if (size < FewestElectrodes)
            return [];

        float MeanAt(int row, int column) => MathF.Round(windows.Average(window => window.Correlations[row][column]), 3);
        IEnumerable<int> places = Enumerable.Range(0, size);
        float[][] means = [.. places.Select(row => places.Select(column => MeanAt(row, column)).ToArray())];

        var usual = RelationPattern.Of(size, (row, column) => means[row][column]);
        double FitOf(WindowQuality window) => RelationPattern.Of(size, (row, column) => window.Correlations[row][column]).Fit(usual);
        IEnumerable<WindowQuality> some = windows.Where((_, index) => index % (1 + (windows.Count / 200)) == 0);
        return some.Average(FitOf) >= LeastFitInTraining ? means : [];
    }

    /// <summary>Takes the next usable window, and says whether the channels are out of order.</summary>
    public Fault? Add(TimeRange time, WindowQuality window, IReadOnlyList<string> ignored)
    {
        int[] good = [.. Enumerable.Range(0, electrodes.Count).Where(index => !ignored.Contains(electrodes[index].Name))];
        if (good.Length < FewestElectrodes || trained is [])
            return null;

        Accumulate(time, window, good);
        if (trained is null && seconds < SecondsWithoutTraining)
            return null;
        if (expected is null || !expected.Electrodes.SequenceEqual(good))
            expected = Expect(good);

        double MeanAt(int row, int column) => sums[good[row], good[column]] / weights[good[row], good[column]];
        if (!IsOutOfOrder(RelationPattern.Of(good.Length, MeanAt), expected, seconds))
            return null;

        const string Text = "the electrodes do not relate to each other as their names say, and would in another order: "
            + "check that the channels are named in the order in which the device sends them";
        return new Fault(FaultKind.Misfed, Text, []);
    }

    private static bool IsOutOfOrder(RelationPattern found, Expected expected, double seconds)
    {
        double sureness = Math.Clamp((seconds - SecondsAtFirst) / (SecondsToBeSure - SecondsAtFirst), 0, 1);
        double poor = double.Lerp(PoorFitAtFirst, PoorFit, sureness);
        if (expected.Patterns is not [var wanted, ..] || expected.Patterns.Any(pattern => found.Fit(pattern) >= poor))
            return false;

        // The order that fitted last time is tried first, and mostly fits at once.
        double enough = Math.Max(GoodFit, found.Fit(wanted) + LeastGain);
        var random = new Random(0);
        for (int search = 0; search < Searches; search++)
        {
            if (found.Reorder(expected.BetterOrder, wanted) >= enough)
                return true;
            random.Shuffle(expected.BetterOrder);
        }

        return false;
    }

    private void Accumulate(TimeRange time, WindowQuality window, int[] good)
    {
        double elapsed = latest is { } before ? Math.Abs(time.Start - before.Start) : time.Duration;
        double kept = Math.Exp(-elapsed / SecondsToForget);
        (latest, seconds) = (time, seconds + Math.Min(elapsed, time.Duration));
        foreach (int row in good)
        {
            foreach (int column in good)
            {
                sums[row, column] = (kept * sums[row, column]) + window.Correlations[row][column];
                weights[row, column] = (kept * weights[row, column]) + 1;
            }
        }
    }

    private Expected Expect(int[] good)
    {
        double InTraining(int row, int column) => trained![good[row]][good[column]];
        RelationPattern? ofTraining = trained is null ? null : RelationPattern.Of(good.Length, InTraining);
        RelationPattern? ofPlaces = RelationPattern.OfPlaces([.. good.Select(index => electrodes[index])]);
        return new Expected(good, [.. new[] { ofTraining, ofPlaces }.OfType<RelationPattern>()], [.. Enumerable.Range(0, good.Length)]);
    }

    private sealed record Expected(int[] Electrodes, RelationPattern[] Patterns, int[] BetterOrder);
}
