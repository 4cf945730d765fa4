namespace Eeg.Evaluation;

/// <summary>An immutable description of a cross-validation. Each method but those that run it returns a changed copy.</summary>
public sealed class Study
{
    private readonly StudyOptions options;

    private Study(StudyOptions options) => this.options = options;

    /// <summary>Starts a study of a data set.</summary>
    public static Study Of(Dataset data) => new(new(data ?? throw new ArgumentNullException(nameof(data))));

    /// <summary>
    /// Combines the folds that shards stored in a folder, and writes the outputs there. It needs neither the data nor the recipe.
    /// </summary>
    /// <returns>A <see cref="StudyResult"/>, <see cref="Comparison"/> or <see cref="Audit"/>, as the shards were.</returns>
    /// <exception cref="EegException">Folds are missing; the message names them.</exception>
    public static Outcome Merge(string folder)
    {
        var stored = StudyFolder.Open(folder);
        StudyPlan plan = stored.Plan;
        SampleSummary?[] summaries = [.. plan.Runs.Select((_, run) => stored.FindSummary(run))];
        var folds = plan.Jobs().ToDictionary(job => job, job => summaries[job.Run] is null ? null : stored.Find(job.Run, job.Fold));
        string[] missing = [.. plan.Jobs().Index().Where(job => folds[job.Item] is null).Select(job =>
            $"job {job.Index} ({(plan.Runs.Count > 1 ? $"run {job.Item.Run + 1}, " : "")}"
            + $"fold {plan.Runs[job.Item.Run].Folds[job.Item.Fold]})")];
        if (missing.Length > 0)
        {
            throw new EegException($"{folder} lacks {missing.Length} of {folds.Count} folds: {string.Join(", ", missing)}. "
                + "Job J belongs to shard J mod N. Run those shards again, or the whole study without a shard.");
        }

        Outcome outcome = Outcome.Of(plan, (run, fold) => folds[(run, fold)]!, run => summaries[run]!);
        outcome.Save(folder);
        return outcome;
    }

    /// <summary>Sets how trials get their class. The default is the data set's own labels, or else the quadrants.</summary>
    public Study LabelledBy(EmotionScheme scheme) => new(options with { Scheme = scheme });

    /// <summary>Sets the recipe to <see cref="Run"/> or <see cref="Audit"/>, or the recipes to <see cref="Compare"/>.</summary>
    public Study Using(params IReadOnlyList<IRecipe> recipes) => new(options with { Recipes = [.. recipes] });

    /// <summary>Sets how trials are divided. The default is <see cref="Protocol.LeaveOneSubjectOut"/>.</summary>
    public Study ValidatedBy(IProtocol protocol) => new(options with { Protocol = protocol });

    /// <summary>In place of a protocol, trains on the whole data set and tests on another, by the electrodes that they share.</summary>
    public Study TestedOn(Dataset test) => new(options with { TestData = test });

    /// <summary>
    /// Lets each fold choose settings from its training trials. Several searches run in turn, each from the winner of the last.
    /// </summary>
    public Study Searching(params IReadOnlyList<Search> searches) => new(options with { Searches = [.. searches] });

    /// <summary>Sets the source of every random choice. The default is 0.</summary>
    public Study WithSeed(int seed) => new(options with { Seed = seed });

    /// <summary>Makes <see cref="Run"/> test against chance by repeating the whole study this often with permuted labels.</summary>
    public Study WithPermutations(int permutations) => permutations is 0 or >= 19
        ? new(options with { Permutations = permutations })
        : throw new ArgumentException(
            $"{permutations} permutations can never give a p-value of 0.05. Use at least 19.", nameof(permutations));

    /// <summary>Keeps each trial's samples in a folder, which other studies and processes may share.</summary>
    public Study CachedIn(string folder) => new(options with { CacheFolder = Path.GetFullPath(folder) });

    /// <summary>Stores each finished fold and the outputs in a folder. The same study resumes there, and any other is refused.</summary>
    public Study StoredIn(string folder) => new(options with { OutputFolder = Path.GetFullPath(folder) });

    /// <summary>Cross-validates the recipe.</summary>
    public StudyResult Run(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        (StudyResult)Prepare(PlanKind.Study, new(progress, cancellationToken)).Run();

    /// <summary>Cross-validates several recipes on the same folds, and tests each pair.</summary>
    public Comparison Compare(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        (Comparison)Prepare(PlanKind.Comparison, new(progress, cancellationToken)).Run();

    /// <summary>
    /// Runs the recipe with windows shuffled, trials held out and people held out, each with true and with permuted labels.
    /// </summary>
    public Audit Audit(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        (Audit)Prepare(PlanKind.Audit, new(progress, cancellationToken)).Run();

    /// <summary>Fits the recipe on all trials, after any searches. Nothing is held out, so this gives no score.</summary>
    public FittedRecipe Fit(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var monitor = new StudyMonitor(progress, cancellationToken);
        var (source, labels) = ReadAll(monitor);
        var runner = new FoldRunner(source, labels, monitor, new("Fitting", 0, 1, "all trials"), options.Seed);
        FittedRecipe fitted = runner.FitAll(options.Recipes[0], options.Searches);
        return options.Data.IsSimulated
            ? fitted with { Warnings = ["The model learned from simulated EEG, so it says nothing about real people.", .. fitted.Warnings] }
            : fitted;
    }

    /// <summary>The labelled samples of all trials, as the recipe's learner would get them, for use in other tools.</summary>
    public SampleSet Samples(IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        var monitor = new StudyMonitor(progress, cancellationToken);
        var (source, labels) = ReadAll(monitor);
        return source.For(options.Recipes[0].AdaptTo(source.Profile, []), labels, monitor);
    }

    /// <summary>
    /// Runs a share of the folds of <see cref="Run"/>, or of <see cref="Compare"/> if there are several recipes, for
    /// <see cref="Merge"/>.
    /// </summary>
    public void RunShard(Shard shard, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        RunShard(options.Recipes.Count > 1 ? PlanKind.Comparison : PlanKind.Study, shard, new(progress, cancellationToken));

    /// <summary>Runs a share of the folds of <see cref="Audit"/>, for <see cref="Merge"/>.</summary>
    public void AuditShard(Shard shard, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default) =>
        RunShard(PlanKind.Audit, shard, new(progress, cancellationToken));

    private void RunShard(PlanKind kind, Shard shard, StudyMonitor monitor)
    {
        ArgumentNullException.ThrowIfNull(shard);
        if (options.OutputFolder is null)
            throw new InvalidOperationException("A shard needs a folder for its folds: call StoredIn first.");
        Prepare(kind, monitor).RunShard(shard.Index, shard.Count);
    }

    private (SampleSource, LabelledData) ReadAll(StudyMonitor monitor)
    {
        if (Misuse(PlanKind.Study) is { } problem)
            throw new InvalidOperationException(problem);
        var labels = LabelledData.Of(options.Data, options.Scheme);
        return (new(options.Data, labels.Trials, options.CacheFolder, monitor), labels);
    }

    private StudyRunner Prepare(PlanKind kind, StudyMonitor monitor)
    {
        if (Misuse(kind) is { } problem)
            throw new InvalidOperationException(problem);

        Dataset data = options.TestData is { } test ? CrossDataset.Join(options.Data, test, monitor.CancellationToken) : options.Data;
        IProtocol protocol = options.TestData is null ? options.Protocol ?? Protocol.LeaveOneSubjectOut : CrossDataset.Protocol;
        var labels = LabelledData.Of(data, options.Scheme);
        if (kind == PlanKind.Audit && labels.Trials.DistinctBy(trial => trial.Subject).Count() == 1)
            throw new EegException("An audit holds people out, so it needs at least two. For one, run shuffled-windows and trials.");

        IRecipe recipe = options.Recipes[0];
        int Seed(int permutation) => Seeds.Derive(options.Seed, Invariant($"permutation {permutation}"));
        IEnumerable<RunRequest> requests = kind switch
        {
            PlanKind.Comparison => options.Recipes.Select(each => new RunRequest(each, protocol, labels)),
            PlanKind.Audit => new[] { labels, labels.PermutedBetweenTrials(Seed(0)) }.SelectMany(each =>
                Evaluation.Audit.Protocols(options.Protocol).Select(audited => new RunRequest(recipe, audited, each))),
            _ => Enumerable.Range(0, options.Permutations + 1).Select(index =>
                new RunRequest(recipe, protocol, index == 0 ? labels : labels.PermutedWithinPeople(Seed(index)))),
        };
        return new(options with { Data = data }, kind, [.. requests], monitor);
    }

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
