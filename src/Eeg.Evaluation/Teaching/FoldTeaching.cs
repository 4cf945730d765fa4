namespace Eeg.Evaluation;

/// <summary>Scores a fold's test side, with the model taught to each person by their own teaching trials.</summary>
internal sealed class FoldTeaching
{
    private readonly TaughtModel untaught;
    private readonly SampleSet test;
    private readonly Reading[] readings;

    // For each person, their trials, each with its place among those of its class.
    private readonly ILookup<string, (int Rank, Example[] Examples)> lessons;

    public FoldTeaching(IModel model, SampleSet? teaching, SampleSet test)
    {
        untaught = TaughtModel.Untaught(model);
        this.test = test;
        readings = untaught.Read(test.WithoutLabels());

        IEnumerable<(Sample Sample, Reading Reading)> read = teaching?.Zip(untaught.Read(teaching.WithoutLabels())) ?? [];
        var trials =
            from sample in read
            group sample by (sample.Sample.Subject, sample.Sample.Label) into ofClass
            from trial in ofClass.GroupBy(sample => sample.Sample.Trial).Index()
            let windows = trial.Item.GroupBy(sample => sample.Sample.Time, sample => sample.Reading)
            select (ofClass.Key.Subject, trial.Index, Examples: windows.Select(window => Example.Of(ofClass.Key.Label, [.. window])));
        lessons = trials.ToLookup(trial => trial.Subject, trial => (trial.Index, trial.Examples.ToArray()));
    }

    /// <summary>The scores once everyone has taught up to this many trials of each class.</summary>
    public float[][] Scores(int trialsOfAClass = int.MaxValue)
    {
        Dictionary<string, TaughtModel> taught = lessons.ToDictionary(person => person.Key, person => Taught(person.Key, trialsOfAClass));
        return [.. test.Zip(readings, (sample, reading) => taught.GetValueOrDefault(sample.Subject, untaught).Score(reading))];
    }

    /// <summary>For each number of trials from none to the most, the samples of each class that are then classified rightly.</summary>
    public int[][] Curve(int mostTrialsOfAClass)
    {
        int[] RightByClass(int trials)
        {
            int[] right = new int[test.Classes.Count];
            foreach (var (sample, scores) in test.Zip(Scores(trials)))
                right[sample.Label] += scores.Best() == sample.Label ? 1 : 0;
            return right;
        }

        return [.. Enumerable.Range(0, mostTrialsOfAClass + 1).Select(RightByClass)];
    }

    public IEnumerable<string> Warnings() =>
        from person in lessons
        from warning in TeachingReview.Warnings(Taught(person.Key, int.MaxValue), test.Classes)
        select $"In teaching subject {person.Key}: {warning}";

    private TaughtModel Taught(string person, int trialsOfAClass) =>
        untaught.With(lessons[person].Where(trial => trial.Rank < trialsOfAClass).SelectMany(trial => trial.Examples));
}
