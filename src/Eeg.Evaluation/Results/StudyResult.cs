namespace Eeg.Evaluation;

/// <summary>The cross-validation of one recipe.</summary>
public sealed class StudyResult : Outcome
{
    private readonly Dictionary<(string, string), TrialName> names;

    internal StudyResult(StudyRecord record)
    {
        Record = record;
        names = record.TrialOrder.ToDictionary(name => (name.Subject, name.Trial));
        bool plannedLeak = record.Review?.Concerns.Any(concern => concern.Kind == ConcernKind.Leak) ?? false;
        Setup = record.Setup with { Leaks = record.SplitsTrials || record.LeaksThroughCalibration() || plannedLeak };

        // Shuffled windows test each trial in several folds.
        var tested = Folds.SelectMany(fold => fold.Trials).ToLookup(trial => (trial.Subject, trial.Trial));
        Trials = [.. record.TrialOrder.Select(name => tested[(name.Subject, name.Trial)]).Where(parts => parts.Any()).Select(Join)];
        PerSample = Measure(trial => trial.Samples.Select(sample => new Answer(NameOf(trial), trial.Actual, sample.Scores)));
        PerTrial = Measure(trial => [new Answer(NameOf(trial), trial.Actual, trial.Scores)]);
    }

    /// <summary>What was run, on what.</summary>
    public StudySetup Setup { get; }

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

    /// <summary>
    /// Each class's power in five bands, in decibels of µV² against the average reference: the mean over its trials, of up to 16 s of
    /// each, before any cleaning. There are none with fewer than four electrodes.
    /// </summary>
    public IReadOnlyList<ScalpMap> BandPowerMaps => Record.Samples.BandPower;

    /// <summary>What its networks were trained on: <c>cpu</c> or <c>cuda</c>. Shards may differ.</summary>
    public IReadOnlyList<string> Devices => [.. Folds.Select(fold => fold.Device).OfType<string>().Distinct()];

    /// <summary>A linear model's <see cref="FitReport.Patterns"/> of the features of single electrodes, averaged over the folds.</summary>
    public IReadOnlyList<ScalpMap> PatternMaps => field ??= ScalpMap.Means(Folds.SelectMany(fold => fold.Patterns));

    /// <summary>
    /// In a taught study, the balanced accuracy of samples when 0, 1, 2 and more of each person's trials of each class teach. All are
    /// scored on the same trials. Otherwise it is empty.
    /// </summary>
    public IReadOnlyList<double> AccuracyByTeaching => field ??= TeachingCurve.Of(this);

    /// <summary>The test against chance.</summary>
    public ChanceTest Chance => field ??= TestAgainstChance();

    /// <inheritdoc/>
    public override IReadOnlyList<Concern> Concerns =>
        field ??= [.. Findings.Where(concern => !ResultConcerns.IsMinor(concern, this))];

    /// <summary>What the eyes, muscles and the facts of recording score by themselves on the same folds, per trial.</summary>
    public IReadOnlyList<ControlScore> Controls => Review.Controls;

    /// <inheritdoc/>
    public override string Verdict => ResultText.Verdict(this);

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => field ??= [.. ResultText.Warnings(this)];

    internal StudyRecord Record { get; }

    /// <summary>The concerns, with those too that are minor.</summary>
    internal IReadOnlyList<Concern> Findings =>
        field ??= [.. ResultConcerns.Of(this).Concat(Review.Concerns).OrderBy(concern => concern.Kind)];

    internal DesignReview Review => field ??= Record.Review ?? ResultsOfVersion1.ReviewOf(Record, Trials);

    /// <summary>What <see cref="StudyRecord.PermutedScores"/> holds. Format version 1 let long trials count for more.</summary>
    internal double ScoreForRefits =>
        Record.IsOfVersion1() ? Votes.BalancedBySamples(Votes.Actual) : Votes.BalancedByTrials(Votes.Actual);

    internal TrialVotes Votes => field ??= new TrialVotes(Trials, Setup.Classes.Count, [.. Trials.Select(trial => NameOf(trial).Block)]);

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
    public override string ToString() =>
        $"{Verdict}\n\n{ResultText.Context(Setup)}\n{ResultText.Controls(this)}{ResultText.Machinery(this)}\n"
        + ResultTables.Scores(this).ToText().TrimEnd();

    /// <summary>How the labels of some of the trials may change places.</summary>
    internal LabelPermutation PermutationOf(IReadOnlyList<TrialPrediction> trials)
    {
        // A model that learned a person's one class knows it whatever the EEG says. Only refitting can hold that against it.
        var exchanges =
            new Exchanges(BetweenPeople: Setup.HoldsPeopleOut || Record.PermutedScores.Count > 0, Review.LabelsFollowHeldOutStimuli);
        var labelled = trials.Select(trial => (trial.Subject, NameOf(trial).Stimulus, trial.Actual));
        return new LabelPermutation([.. labelled], exchanges, [.. trials.Select(trial => NameOf(trial).Block)]);
    }

    private static TrialPrediction Join(IEnumerable<TrialPrediction> parts) =>
        parts.First() with { Samples = [.. parts.SelectMany(part => part.Samples).OrderBy(sample => sample.Start)] };

    private TrialName NameOf(TrialPrediction trial) => names[(trial.Subject, trial.Trial)];

    private Metrics Measure(Func<TrialPrediction, IEnumerable<Answer>> answers)
    {
        IEnumerable<IEnumerable<Answer>> byFold = Folds.Select(fold => fold.Trials.SelectMany(answers));
        return new Metrics(Setup.Classes, [.. Trials.SelectMany(answers)], byFold, new Lazy<FoldDependence>(Dependence));
    }

    private FoldDependence Dependence()
    {
        // Shuffled windows test a part of nearly every trial in each fold.
        double ShareOf(FoldResult fold) => Record.Setup.Leaks ? 1.0 / Folds.Count : (double)fold.Trials.Count / names.Count;

        // People who each have models of their own share no training data.
        bool isPersonal = Review.FitsEachPersonAlone ?? ResultsOfVersion2.FitsEachPersonAlone(Setup);
        double factor = isPersonal ? 1 : FoldDependence.NadeauBengio([.. Folds.Select(ShareOf)]);
        return new FoldDependence(factor, Review.LabelsFollowHeldOutStimuli);
    }

    private ChanceTest TestAgainstChance()
    {
        Interval? corrected = Dependence().VarianceFactor > 1 ? PerSample.BalancedAccuracyInterval : null;
        var test = ChanceTest.KeepingPredictions(Votes, PermutationOf(Trials), Setup.Seed, corrected);
        if (Record.PermutedScores.Count > 0)
            return test.Refitted(ScoreForRefits, Record.PermutedScores);
        return Record.Rivalry is { } rivalry ? test.Among(rivalry) : test;
    }
}
