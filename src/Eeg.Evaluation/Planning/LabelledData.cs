namespace Eeg.Evaluation;

/// <summary>The trials that a scheme can classify, each with its class as its label.</summary>
internal sealed record LabelledData(
    IReadOnlyList<Trial> Trials, IReadOnlyList<string> Classes, string Scheme, IReadOnlyList<string> Warnings)
{
    private const double NearlyEmptyShare = 0.2;
    private const string OnlySetAside = " to train on or score, only recordings that calibrate or teach";

    public bool IsPermuted { get; private init; }

    public bool IsPermutedWithinPeople { get; private init; }

    /// <summary>The trials that teach their own person. They are not among the others, and no permutation moves their labels.</summary>
    public IReadOnlyList<Trial> Teaching { get; init; } = [];

    /// <summary>The most trials of one class that anyone teaches.</summary>
    public int MostTeaching => Teaching.CountBy(trial => (trial.Subject, trial.Label)).Select(own => own.Value).DefaultIfEmpty().Max();

    public static LabelledData Of(StudyOptions options)
    {
        var (data, chosen) = (options.Data, options.Scheme);
        if (data.Trials.Count == 0)
            throw new EegException($"{data.Name} has no trials{(data.Teaching.Count + data.Calibrations.Count > 0 ? OnlySetAside : "")}.");

        EmotionScheme scheme = (options.IsAsInRelease2 ? chosen?.ForAsInRelease2(data) : chosen?.For(data)) ?? WidestScheme(data);
        Trial[] trials =
            [.. data.Trials.Select(trial => trial with { Label = scheme.Classify(trial) }).Where(trial => trial.Label is not null)];
        if (trials.Length == 0)
        {
            throw new EegException($"No trial of {data.Name} has what the label scheme '{scheme}' needs. "
                + "Use 'labels' for a data set's own labels, and the other schemes for ratings.");
        }

        string[] occurring = [.. trials.Select(trial => trial.Label!).Distinct().Order(StringComparer.Ordinal)];
        if (occurring.Length < 2)
        {
            throw new EegException(
                $"Under the scheme '{scheme}' every trial is {trials[0].Label}, so there is nothing to tell apart. Use another scheme.");
        }

        IReadOnlyList<string> classes = scheme.Classes.Count > 0 ? scheme.Classes : occurring;
        string[] warnings = [.. data.Warnings, .. LeftOut(data, scheme, trials.Length), .. NearlyEmpty(classes, trials)];
        HashSet<string> people = [.. trials.Select(trial => trial.Subject)];
        Trial Classified(Trial trial) => trial with { Label = people.Contains(trial.Subject) ? scheme.Classify(trial) : null };
        var all = new LabelledData(trials, classes, scheme.Name, warnings);
        return TeachingTrials.SetAside(all, [.. data.Teaching.Select(Classified)], options.FirstTrialsThatTeach);
    }

    /// <summary>The samples, each with the class of its trial.</summary>
    public SampleSet Label(SampleSet samples) =>
        SampleSet.OfChecked(Label(samples.AsEnumerable()), samples.Shape, Classes, samples.FeatureNames);

    public IEnumerable<Sample> Label(IEnumerable<Sample> samples)
    {
        var labels = Trials.Concat(Teaching).ToDictionary(trial => trial.Key(), IndexOf);
        return samples.Select(sample => sample with { Label = labels[(sample.Subject, sample.Trial)] });
    }

    /// <summary>Labels exchanged between any trials, so that nothing in the signal predicts them.</summary>
    public LabelledData PermutedBetweenTrials(int seed) => Relabelled(Trials.Select(IndexOf).Shuffled(new Random(seed)));

    /// <summary>Labels exchanged as the test against chance does it.</summary>
    public LabelledData PermutedWithinPeople(int seed, Exchanges exchanges, int?[]? blocks = null)
    {
        var permutation =
            new LabelPermutation([.. Trials.Select(trial => (trial.Subject, trial.Stimulus, IndexOf(trial)))], exchanges, blocks);
        return Relabelled(permutation.Next(new Random(seed))) with { IsPermutedWithinPeople = true };
    }

    /// <summary>The permutation that changes nothing.</summary>
    public LabelledData AsAPermutation() => this with { IsPermuted = true, IsPermutedWithinPeople = true };

    public int IndexOf(Trial trial) => Classes.Index().First(entry => entry.Item == trial.Label).Index;

    private static EmotionScheme WidestScheme(Dataset data)
    {
        EmotionScheme[] usual = [EmotionScheme.Labels, EmotionScheme.Quadrants];
        return usual.MaxBy(scheme => data.Trials.Count(trial => scheme.Classify(trial) is not null))!;
    }

    private static IEnumerable<string> LeftOut(Dataset data, EmotionScheme scheme, int labelled)
    {
        foreach (var alike in data.Skipped.GroupBy(skipped => skipped.Reason))
        {
            SkippedTrial first = alike.First();
            string count = ResultText.Trials(alike.Count());
            yield return $"Left out {count}, starting with trial {first.Id} of subject {first.Subject}: {first.Reason}";
        }

        if (labelled < data.Trials.Count)
            yield return $"Left out {ResultText.Trials(data.Trials.Count - labelled)} without what the label scheme '{scheme}' needs.";
    }

    private static IEnumerable<string> NearlyEmpty(IReadOnlyList<string> classes, Trial[] trials)
    {
        double fewest = Math.Max(2, NearlyEmptyShare * trials.Length / classes.Count);
        foreach (string name in classes)
        {
            int count = trials.Count(trial => trial.Label == name);
            if (count < fewest)
                yield return $"The class {name} is nearly empty, with {count} of {trials.Length} trials, so its scores mean little.";
        }
    }

    private LabelledData Relabelled(int[] labels) =>
        this with { Trials = [.. Trials.Select((trial, index) => trial with { Label = Classes[labels[index]] })], IsPermuted = true };
}
