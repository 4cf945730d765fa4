using System.Runtime.CompilerServices;

namespace Eeg.Models;

/// <summary>Weighs all classes alike for any learner, by repeating the samples of the smaller ones.</summary>
[StoredName("BalancedLearner")]
internal sealed record BalancedLearner([property: StoredName("Learner")] ILearner Learner) : ILearner
{
    // A learner may know a fold by the very set that it is given, and reuse work on it.
    private static readonly ConditionalWeakTable<SampleSet, SampleSet> BalancedSets = [];

    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(training);
        training.RequireLabels();
        return Learner.Fit(BalancedSets.GetValue(training, Balance), context);
    }

    public void EnsureReady() => Learner.EnsureReady();

    public IModel Load(ModelState state) => Learner.Load(state);

    public override string ToString() => $"{Learner} with balanced classes";

    private static SampleSet Balance(SampleSet samples)
    {
        int[][] classes = [.. Enumerable.Range(0, samples.Count).GroupBy(index => samples[index].Label).Select(own => own.ToArray())];
        int largest = classes.Max(own => own.Length);

        // Stretching a class over the size of the largest spreads the odd repeats evenly over its people and trials.
        IEnumerable<int> Stretched(int[] own) => Enumerable.Range(0, largest).Select(place => own[(long)place * own.Length / largest]);
        return samples.Subset(classes.SelectMany(Stretched).Order());
    }
}
