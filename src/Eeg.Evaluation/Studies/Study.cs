namespace Eeg.Evaluation;

/// <summary>An immutable description of a cross-validation. Each method but those that run it returns a changed copy.</summary>
/// <example>
/// <code>
/// Study study = Study.Of(Datasets.Open("trials.csv")).Using(Recipes.TangentSpace());
/// StudyResult result = study.ValidatedBy(Protocol.LeaveOneSubjectOut).Run();
/// Console.WriteLine(result.Verdict);
/// result.Save("out/tangent-space");
/// </code>
/// </example>
public sealed class Study
{
    private readonly StudyOptions options;

    private Study(StudyOptions options) => this.options = options;

    /// <summary>The recipes that it fits: its own, or those that a <see cref="Search.Among"/> puts in their place.</summary>
    public IReadOnlyList<IRecipe> RecipesToFit =>
        [.. options.Recipes.SelectMany(recipe => Contenders.Whole(recipe, options.Searches)).Distinct()];

    private PlanKind UsualKind => options.Recipes.Count > 1 ? PlanKind.Comparison : PlanKind.Study;

    /// <summary>Starts a study of a data set.</summary>
    public static Study Of(Dataset data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new Study(new StudyOptions(data));
    }

    /// <summary>
    /// Combines the folds that shards stored in a folder, and writes the outputs there. It needs neither the data nor the recipe.
    /// </summary>
    /// <returns>A <see cref="StudyResult"/>, <see cref="Comparison"/> or <see cref="Audit"/>, as the shards were.</returns>
    /// <exception cref="EegException">Folds are missing; the message names them.</exception>
    public static Outcome Merge(string folder)
    {
        Outcome outcome = StudyMerger.Merge(folder);
        outcome.Save(folder);
        return outcome;
    }

    /// <summary>Sets how trials get their class. The default is the data set's own labels, or else the quadrants.</summary>
    public Study LabelledBy(EmotionScheme scheme) => new(options with { Scheme = scheme });

    /// <summary>Sets the recipe to <see cref="Run"/> or <see cref="Audit"/>, or the recipes to <see cref="Compare"/>.</summary>
    public Study Using(params IReadOnlyList<IRecipe> recipes) => new(options with { Recipes = [.. recipes] });

    /// <summary>Sets how trials are divided. The default holds out each person; or, of one alone, sessions or else trials.</summary>
    public Study ValidatedBy(IProtocol protocol) => new(options with { Protocol = protocol });

    /// <summary>In place of a protocol, trains on the whole data set and tests on another, by the electrodes that they share.</summary>
    public Study TestedOn(Dataset test) => new(options with { TestData = test });

    /// <summary>
    /// Lets each fold choose settings from its training trials. Several searches run in turn, each from the winner of the last.
    /// </summary>
    public Study Searching(params IReadOnlyList<Search> searches) => new(options with { Searches = [.. searches] });

    /// <summary>
    /// Lets each person's first so many trials of each class teach the model to them, as <see cref="Dataset.Teaching"/> does. Those are
    /// then neither trained on nor scored. See <see cref="StudyResult.AccuracyByTeaching"/>.
    /// </summary>
    public Study TaughtOnFirst(int trials) => new(options with { FirstTrialsThatTeach = Ensure.AtLeast(trials, 0) });

    /// <summary>Sets the source of every random choice. The default is 0.</summary>
    public Study WithSeed(int seed) => new(options with { Seed = seed });

    /// <summary>Makes <see cref="Run"/> test against chance by repeating the whole study this often with permuted labels.</summary>
    public Study WithPermutations(int permutations)
    {
        if (permutations is not (0 or >= 19))
        {
            throw new ArgumentException(
                $"{permutations} permutations can never give a p-value of 0.05. Use at least 19.", nameof(permutations));
        }

        return new Study(options with { Permutations = permutations });
    }

    /// <summary>Sets how often <see cref="Audit"/> permutes the labels across people, and again within them. The default is 3.</summary>
    public Study WithAuditPermutations(int permutations) => new(options with { AuditPermutations = Ensure.AtLeast(permutations, 1) });

    /// <summary>
    /// Stops at the first trial that cannot be used. By default up to a quarter of them are skipped, and listed in a warning.
    /// </summary>
    public Study Strictly() => new(options with { IsStrict = true });

    /// <summary>Keeps each trial's samples in a folder, which other studies and processes may share.</summary>
    public Study CachedIn(string folder) => new(options with { CacheFolder = Path.GetFullPath(folder), CacheLimit = null });

    /// <summary>
    /// Keeps samples in a folder, deleting the entries that were used longest ago whenever the cache outgrows this many gigabytes.
    /// </summary>
    public Study CachedIn(string folder, double mostGigabytes) =>
        new(CachedIn(folder).options with { CacheLimit = (long)(Ensure.Positive(mostGigabytes) * 1e9) });

    /// <summary>
    /// Sets how many gigabytes of samples stay in memory; by default a 32nd of all there is. The others are read from a scratch
    /// file in the cache folder, or else the temporary one. Results are the same, and fits need further memory.
    /// </summary>
    public Study KeepingSamplesUpTo(double gigabytes) => new(options with { SampleMemory = (long)(Ensure.Positive(gigabytes) * 1e9) });

    /// <summary>Starts a long study even if its plan says that memory is short. Plans are rough, and know nothing of swap.</summary>
    public Study WhateverTheMemory() => new(options with { IgnoresMemory = true });

    /// <summary>Stores each finished fold and the outputs in a folder. The same study resumes there, and any other is refused.</summary>
    public Study StoredIn(string folder) => new(options with { OutputFolder = Path.GetFullPath(folder) });

    /// <summary>
    /// What <see cref="Run"/>, or with several recipes <see cref="Compare"/>, would need on this machine, judged from a short trial.
    /// Folds that are stored already do not count.
    /// </summary>
    public StudyCost Plan(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        WithRunner(UsualKind, new StudyMonitor(progress, cancellationToken), runner => runner.Cost());

    /// <summary>Estimates the cost of <see cref="Audit"/>.</summary>
    public StudyCost PlanAudit(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        WithRunner(PlanKind.Audit, new StudyMonitor(progress, cancellationToken), runner => runner.Cost());

    /// <summary>Writes the samples, labels and folds as NumPy and CSV files, so that other tools can fit on the same splits.</summary>
    /// <exception cref="EegException">The samples differ from fold to fold.</exception>
    public void Export(string folder, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        if (options.Searches.Count > 0)
            throw new InvalidOperationException("A search chooses its samples in each fold, so there are none to export. Leave it out.");

        var monitor = new StudyMonitor(progress, cancellationToken);
        using StudyRunner runner = new Study(options with { OutputFolder = null, Permutations = 0 }).Prepare(PlanKind.Study, monitor);
        runner.Export(folder);
    }

    /// <summary>Cross-validates the recipe.</summary>
    public StudyResult Run(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        (StudyResult)WithRunner(PlanKind.Study, new StudyMonitor(progress, cancellationToken), runner => runner.Run());

    /// <summary>Cross-validates several recipes on the same folds, and tests each pair.</summary>
    public Comparison Compare(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        (Comparison)WithRunner(PlanKind.Comparison, new StudyMonitor(progress, cancellationToken), runner => runner.Run());

    /// <summary>
    /// Runs the recipe with windows shuffled, trials held out and people held out, each with true labels and several permutations.
    /// </summary>
    public Audit Audit(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        (Audit)WithRunner(PlanKind.Audit, new StudyMonitor(progress, cancellationToken), runner => runner.Run());

    /// <summary>
    /// Fits the recipe on all trials, after any searches. Nothing is held out, so this gives no score. After <see cref="TestedOn"/>, it
    /// keeps to the electrodes and the band that both sets have, and the recipe is told that they need a reference.
    /// </summary>
    public FittedRecipe Fit(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var monitor = new StudyMonitor(progress, cancellationToken);
        var (source, labels) = ReadAll(monitor);
        Contenders.EnsureReady(options.Recipes[0], options.Searches, source.Surveyed);

        var fitter = new FoldFitter(source, labels, monitor, new StudyProgress("Fitting", 0, 1, "all trials"), options.Seed);
        FittedRecipe fitted = new FoldRunner(fitter, options.Searches).FitAll(options.Recipes[0]);
        if (!options.Data.IsSimulated)
            return fitted;
        const string Warning = "The model learned from simulated EEG, so it says nothing about real people.";
        return fitted with { Warnings = [Warning, .. fitted.Warnings] };
    }

    /// <summary>
    /// The labelled samples of all trials, as the recipe's learner would get them, for use in other tools. Any calibration is on all of
    /// a person's trials, so such samples may only be divided by people.
    /// </summary>
    public SampleSet Samples(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var monitor = new StudyMonitor(progress, cancellationToken);
        var (source, labels) = ReadAll(monitor);
        IRecipe adapted = options.Recipes[0].AdaptTo(source.Surveyed.Profile, []);
        return new FoldDivider(source, labels, monitor).Divide(adapted, Fold.OfAll(labels.Trials)).Training;
    }

    /// <summary>
    /// Runs a share of the folds of <see cref="Run"/>, or of <see cref="Compare"/> if there are several recipes, for
    /// <see cref="Merge"/>.
    /// </summary>
    public void RunShard(Shard shard, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        RunShard(UsualKind, shard, new StudyMonitor(progress, cancellationToken));

    /// <summary>Runs a share of the folds of <see cref="Audit"/>, for <see cref="Merge"/>.</summary>
    public void AuditShard(Shard shard, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        RunShard(PlanKind.Audit, shard, new StudyMonitor(progress, cancellationToken));

    internal Study Sharing(SurveyMemory surveys) => new(options with { Surveys = surveys });

    private void RunShard(PlanKind kind, Shard shard, StudyMonitor monitor)
    {
        ArgumentNullException.ThrowIfNull(shard);
        if (options.OutputFolder is null)
            throw new InvalidOperationException("A shard needs a folder for its folds: call StoredIn first.");
        using StudyRunner runner = Prepare(kind, monitor);
        runner.RunShard(shard);
    }

    private T WithRunner<T>(PlanKind kind, StudyMonitor monitor, Func<StudyRunner, T> work)
    {
        using StudyRunner runner = Prepare(kind, monitor);
        return work(runner);
    }

    // The source is not disposed: the samples or the model that the caller gets may still read from its scratch file.
    private (SampleSource Source, LabelledData Labels) ReadAll(StudyMonitor monitor)
    {
        if (Misuse(PlanKind.Study) is { } problem)
            throw new InvalidOperationException(problem);

        StudyOptions own = options;
        if (options.TestData is { } test)
        {
            own = options with
            {
                Data = CrossDataset.TrainingSide(Supplied(options.Data, monitor), Supplied(test, monitor), monitor.CancellationToken),
            };
        }

        LabelledData labels = LabelledData.Of(own) with { Teaching = [] };
        return (new SampleSource(new SurveyedTrials(own, labels, monitor), own), labels);
    }

    private StudyRunner Prepare(PlanKind kind, StudyMonitor monitor)
    {
        if (Misuse(kind) is { } problem)
            throw new InvalidOperationException(problem);

        StudyOptions whole = OlderPlans.AsBegun(options);
        if (options.TestData is { } test)
        {
            Dataset joined = CrossDataset.Join(Supplied(options.Data, monitor), Supplied(test, monitor), monitor.CancellationToken);
            whole = whole with { Data = joined, Protocol = CrossDataset.Protocol };
        }

        var planner = new StudyPlanner(whole, kind, monitor);
        return new StudyRunner(whole, planner, monitor);
    }

    private Dataset Supplied(Dataset data, StudyMonitor monitor) =>
        RecipesToFit.OfType<ISuppliesElectrodes>().Aggregate(data, (so, recipe) => recipe.Supply(so, monitor.CancellationToken));

    private string? Misuse(PlanKind kind) => (kind, options) switch
    {
        (_, { Recipes: [] }) => "The study has no recipe: call Using first.",
        (PlanKind.Comparison, { Recipes.Count: 1 }) => "A comparison needs at least two recipes.",
        (not PlanKind.Comparison, { Recipes.Count: > 1 }) => "Several recipes can only be compared. Give one, or compare them.",
        (not PlanKind.Study, { Permutations: > 0 }) => "Refitted permutations are for a run of one recipe, not a comparison or an audit.",
        (PlanKind.Audit, { TestData: not null }) => "An audit divides one data set, so it cannot take a separate test set.",
        (_, { TestData: not null, Protocol: not null }) => "A separate test set replaces the protocol. Give one or the other.",
        _ => null,
    };
}
