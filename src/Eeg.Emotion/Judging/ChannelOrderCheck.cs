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

    // No real recording that we have gains this much from another order, even in a single window.
    private const double SureGain = 0.7;

    // A shift along a ring of electrodes keeps neighbours together. It gains no more than an odd person can, so it only earns advice.
    private const double TelltaleGain = 0.07;
    private const double ExcellentFit = 0.88;

    private const string Check = "check that the channels are named in the order in which the device sends them";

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

    /// <summary>Set if the latest window was not declined, although another order would fit clearly better.</summary>
    public string? Advice { get; private set; }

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
    /// <param name="time">Where it lies.</param>
    /// <param name="window">What it is like.</param>
    /// <param name="ignored">The electrodes that are estimated.</param>
    /// <param name="isEvidence">If not, the earlier windows decide.</param>
    public Fault? Add(TimeRange time, WindowQuality window, IReadOnlyList<string> ignored, bool isEvidence)
    {
        Advice = null;
        int[] good = [.. Enumerable.Range(0, electrodes.Count).Where(index => !ignored.Contains(electrodes[index].Name))];
        if (good.Length < FewestElectrodes || trained is [])
            return null;

        if (isEvidence)
            Accumulate(time, window, good);
        if (good.Any(own => weights[own, own] == 0) || (trained is null && seconds < SecondsWithoutTraining))
            return null;
        if (expected is null || !expected.Electrodes.SequenceEqual(good))
            expected = Expect(good);

        double MeanAt(int row, int column) => sums[good[row], good[column]] / Math.Max(1e-9, weights[good[row], good[column]]);
        var found = RelationPattern.Of(good.Length, MeanAt);
        if (IsOutOfOrder(found, expected, seconds))
        {
            string text = $"the electrodes do not relate to each other as their names say, and would in another order: {Check}";
            return new Fault(FaultKind.Misfed, text, []);
        }

        if (trained is not null && seconds > SecondsAtFirst && MayBeOutOfOrder(found, expected))
            Advice = $"the electrodes would relate to each other more as in training in another order: {Check}";
        return null;
    }

    private static bool MayBeOutOfOrder(RelationPattern found, Expected expected)
    {
        double enough = Math.Max(ExcellentFit, found.Fit(expected.Patterns[0]) + TelltaleGain);
        int[] asNamed = [.. Enumerable.Range(0, expected.Electrodes.Length)];
        int[] Shifted(int by) => [.. asNamed[by..], .. asNamed[..by]];
        int[][] starts = [asNamed, Shifted(1), Shifted(asNamed.Length - 1), [.. expected.BetterOrder]];
        return enough < 1 && starts.Any(order => found.Reorder(order, expected.Patterns[0]) >= enough);
    }

    private static bool IsOutOfOrder(RelationPattern found, Expected expected, double seconds)
    {
        if (expected.Patterns is not [var wanted, ..])
            return false;

        double sureness = Math.Clamp((seconds - SecondsAtFirst) / (SecondsToBeSure - SecondsAtFirst), 0, 1);
        double poor = double.Lerp(PoorFitAtFirst, PoorFit, sureness);
        bool fitsNothing = expected.Patterns.All(pattern => found.Fit(pattern) < poor);
        double enough = Math.Max(GoodFit, found.Fit(wanted) + (fitsNothing ? LeastGain : SureGain));
        if (enough >= 1)
            return false;

        // The order that fitted last time is tried first, and mostly fits at once.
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
