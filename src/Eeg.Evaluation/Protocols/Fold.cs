namespace Eeg.Evaluation;

/// <summary>One division of trials. Nothing of the test trials reaches the learner.</summary>
/// <param name="Name">What results call it, such as the person held out.</param>
/// <param name="Training">The trials to learn from.</param>
/// <param name="Test">The trials to score.</param>
public sealed record Fold(string Name, IReadOnlyList<Trial> Training, IReadOnlyList<Trial> Test)
{
    /// <summary>Set only by the shuffled protocol, whose test side is one part of the samples of all trials.</summary>
    internal (int Part, int Parts, int Seed)? Shuffle { get; init; }

    /// <summary>Whether its protocol divides each person's trials for a model of their own.</summary>
    internal bool IsPersonal { get; init; }

    /// <summary>Whether its protocol relies on the order in which trials were recorded.</summary>
    internal bool FollowsTime { get; init; }

    internal bool HoldsPeopleOut => !Training.IntersectBy(Test.Select(trial => trial.Subject), trial => trial.Subject).Any();

    /// <summary>Every trial to learn from, and none to test.</summary>
    internal static Fold OfAll(IReadOnlyList<Trial> trials) => new("of all trials", trials, Test: []);

    /// <summary>Whether each person has models of their own. With one person, the sides alone cannot show that.</summary>
    internal static bool FitEachPersonAlone(IReadOnlyList<Fold> folds)
    {
        static int PeopleIn(IEnumerable<Trial> trials) => trials.DistinctBy(trial => trial.Subject).Count();

        bool eachHasOnePerson = folds.All(fold => PeopleIn(fold.Training.Concat(fold.Test)) == 1);
        return eachHasOnePerson && (PeopleIn(folds.SelectMany(fold => fold.Test)) > 1 || folds.All(fold => fold.IsPersonal));
    }

    internal FoldSamples Divide(SampleSet samples)
    {
        if (Shuffle is null)
            return new FoldSamples(Within(samples, Training), Within(samples, Test));

        var (part, parts, seed) = Shuffle.Value;
        if (samples.Count < parts)
            throw new EegException($"{samples.Count} samples cannot fill {parts} folds. Use fewer folds, or shorter windows.");

        // Sorting the shuffled samples by class, and dealing them in turn, stratifies the parts.
        int[] dealt = [.. Enumerable.Range(0, samples.Count).Shuffled(new Random(seed)).OrderBy(index => samples[index].Label)];
        IEnumerable<int> training = dealt.Where((_, position) => position % parts != part);
        IEnumerable<int> test = dealt.Where((_, position) => position % parts == part);
        return new FoldSamples(samples.Subset(training.Order()), samples.Subset(test.Order()));
    }

    private static SampleSet Within(SampleSet samples, IEnumerable<Trial> trials)
    {
        var keys = trials.Select(trial => trial.Key()).ToHashSet();
        return samples.Subset(sample => keys.Contains((sample.Subject, sample.Trial)));
    }
}
