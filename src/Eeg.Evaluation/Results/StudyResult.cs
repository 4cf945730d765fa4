namespace Eeg.Evaluation;

/// <summary>The cross-validation of one recipe.</summary>
public sealed class StudyResult : Outcome
{
    internal StudyResult(StudyRecord record)
    {
        Record = record;

        // Shuffled windows test each trial in several folds.
        var tested = Folds.SelectMany(fold => fold.Trials).ToLookup(trial => (trial.Subject, trial.Trial));
        Trials = [.. record.TrialOrder.Select(name => tested[(name.Subject, name.Trial)]).Where(parts => parts.Any()).Select(Join)];
        PerSample = Measure(trial => trial.Samples.Select(sample => new Answer(trial.Subject, trial.Actual, sample.Scores)));
        PerTrial = Measure(trial => [new Answer(trial.Subject, trial.Actual, trial.Scores)]);
    }

    /// <summary>What was run, on what.</summary>
    public StudySetup Setup => Record.Setup;

    /// <summary>Each fold's choices, loss history and predictions.</summary>
    public IReadOnlyList<FoldResult> Folds => Record.Folds;

    /// <summary>Every trial that was tested, in the data set's order.</summary>
    public IReadOnlyList<TrialPrediction> Trials { get; }

    /// <summary>The metrics of single windows or images.</summary>
    public Metrics PerSample { get; }

    /// <summary>The metrics of whole trials, each decided by the mean score of its samples.</summary>
    public Metrics PerTrial { get; }

    /// <summary>The share of all held-out samples that were classified rightly.</summary>
    public double SampleAccuracy => PerSample.Pooled.Accuracy;

    /// <summary>The share of all held-out trials that were classified rightly.</summary>
    public double TrialAccuracy => PerTrial.Pooled.Accuracy;

    /// <summary>The test against chance.</summary>
    public ChanceTest Chance => field ??= Record.PermutedScores.Count > 0
        ? ChanceTest.Refitted(PerSample.Pooled.BalancedAccuracy, Record.PermutedScores)
        : ChanceTest.KeepingPredictions(Trials, Setup.Classes.Count, Setup.Seed);

    /// <inheritdoc/>
    public override string Verdict => $"{ResultText.Headline(this)}. {ResultText.Evidence(this)}";

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => field ??= [.. ResultText.Warnings(this)];

    internal StudyRecord Record { get; }

    /// <summary>Reads a <c>results.json</c>.</summary>
    /// <exception cref="EegFormatException">It is damaged, or from a newer release.</exception>
    public static StudyResult Load(string path) => ResultsJson.Read(path);

    /// <summary>
    /// Writes <c>results.json</c>, <c>predictions.csv</c>, <c>matrix.csv</c> (trials by subjects) and <c>report.html</c>.
    /// </summary>
    public override void Save(string folder)
    {
        AtomicFile.WriteText(Path.Combine(folder, "predictions.csv"), ResultTables.Predictions(this));
        AtomicFile.WriteText(Path.Combine(folder, "matrix.csv"), ResultTables.TrialsBySubjects(this));
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), StudyReport.Of(this));
        ResultsJson.Write(Path.Combine(folder, "results.json"), this);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{ResultText.Context(Setup)}\n\n{ResultTables.Scores(this).ToText()}\n{Verdict}";

    private static TrialPrediction Join(IEnumerable<TrialPrediction> parts) =>
        parts.First() with { Samples = [.. parts.SelectMany(part => part.Samples).OrderBy(sample => sample.Start)] };

    private Metrics Measure(Func<TrialPrediction, IEnumerable<Answer>> answers) =>
        new(Setup.Classes, [.. Trials.SelectMany(answers)], Folds.Select(fold => fold.Trials.SelectMany(answers)), Setup.Seed);
}
