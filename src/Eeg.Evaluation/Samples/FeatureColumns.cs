namespace Eeg.Evaluation;

/// <summary>
/// Takes the features of some channels from those of all. One trial is represented both ways to show that this gives the very same
/// values. A trial with a warning of its own may have lost windows to another channel, so it is not taken.
/// </summary>
internal sealed class FeatureColumns(Dictionary<(string, string), SampleSet> ordinary, int[] columns, SamplesWithWarnings shown)
{
    /// <summary>Null if the narrower features are not among the wider.</summary>
    public static FeatureColumns? Find(IReadOnlyList<TrialOutcome> wider, Func<Trial, TrialOutcome> representNarrower)
    {
        TrialOutcome[] usable = [.. wider.Where(outcome => outcome.IsUsable)];
        string[] ofAll = [.. usable[0].Made!.Warnings.Where(text => usable.All(outcome => outcome.Made!.Warnings.Contains(text)))];
        TrialOutcome[] ordinary = [.. usable.Where(outcome => outcome.Made!.Warnings.All(ofAll.Contains))];
        if (ordinary is not [{ Made.Samples: { FeatureNames: { } names } whole } first, ..])
            return null;
        if (representNarrower(first.Trial).Made is not { Samples.FeatureNames: { } wanted } narrower)
            return null;

        ILookup<string, int> places = names.Index().ToLookup(name => name.Item, name => name.Index);
        if (wanted.Any(name => places[name].Count() != 1))
            return null;

        var byTrial = ordinary.ToDictionary(outcome => outcome.Trial.Key(), outcome => outcome.Made!.Samples);
        var found = new FeatureColumns(byTrial, [.. wanted.Select(name => places[name].Single())], narrower);
        return whole.Count == narrower.Samples.Count && found.Narrowed(whole).Zip(narrower.Samples).All(AreEqual) ? found : null;
    }

    /// <summary>Null for a trial that has to be represented anew.</summary>
    public TrialOutcome? Take(Trial trial) => ordinary.TryGetValue(trial.Key(), out SampleSet? whole)
        ? new TrialOutcome(trial, shown with { Samples = Narrowed(whole) }, Error: null)
        : null;

    private static bool AreEqual((Sample First, Sample Second) pair) =>
        pair.First.Time == pair.Second.Time && pair.First.Values.Span.SequenceEqual(pair.Second.Values.Span);

    private SampleSet Narrowed(SampleSet whole) => whole.WithValues(
        [.. whole.Select(sample => Array.ConvertAll(columns, column => sample.Values.Span[column]))],
        shown.Samples.Shape,
        shown.Samples.FeatureNames);
}
