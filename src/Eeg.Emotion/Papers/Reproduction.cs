namespace Eeg.Emotion;

/// <summary>
/// An immutable description of how to repeat a paper's experiments. Each row is a <see cref="Study"/> under the paper's protocol, and one
/// with people held out. They are stored in a folder, and resume from there.
/// </summary>
public sealed class Reproduction
{
    private readonly ReproductionOptions options;

    private Reproduction(ReproductionOptions options) => this.options = options;

    /// <summary>Starts with those of a paper's tables that are on these data sets. Other data takes the place of its first set.</summary>
    public static Reproduction Of(Paper paper, params IReadOnlyList<Dataset> data)
    {
        ArgumentNullException.ThrowIfNull(paper);
        return new Reproduction(new ReproductionOptions(paper, Ensure.SomeItems(data)));
    }

    /// <summary>Whether a folder was written by a reproduction, and not by a single study.</summary>
    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, Outline.FileName));

    /// <summary>Combines what shards stored in a folder, and writes the report there. It needs no data.</summary>
    /// <exception cref="EegException">Folds are missing; the message names them.</exception>
    public static ReproductionResult Merge(string folder) =>
        Report(Outline.Read(folder), folder, name => (StudyResult)Study.Merge(Path.Combine(folder, name)));

    /// <summary>Sets the recipes' preset. The default is the paper's.</summary>
    public Reproduction InPreset(Preset preset) => new(options with { Preset = Ensure.Defined(preset) });

    /// <summary>Keeps only one of <see cref="Paper.Tables"/>.</summary>
    public Reproduction OnlyTable(string name) => new(options with { Table = name });

    /// <summary>Keeps only the rows whose names have this text in them, such as <c>ResNet-50, alpha</c>.</summary>
    public Reproduction OnlyRows(string text) => new(options with { Rows = text });

    /// <summary>Changes a setting, such as <c>weights</c>, in every recipe that has it. The report lists the changes.</summary>
    public Reproduction With(string setting, string value) => new(options with { Changes = [.. options.Changes, (setting, value)] });

    /// <summary>Makes the report say that the data only stands in for the paper's. It says so anyway of a small or other set.</summary>
    public Reproduction OnStandIn() => new(options with { IsStandIn = true });

    /// <summary>Changes how each study runs, as in <c>study =&gt; study.CachedIn("cache")</c>.</summary>
    public Reproduction WithEachStudy(Func<Study, Study> adjust) => new(options with { Adjust = study => adjust(options.Adjust(study)) });

    /// <summary>What <see cref="Run"/> would still need, from a short trial of each study.</summary>
    public StudyCost Plan(string folder, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        IReadOnlyDictionary<string, Study> studies = new ReproductionPlanner(options, folder).Studies;
        return StudyCost.InTurn(
            [.. studies.Values.Select((study, index) => study.Plan(Within(index, studies.Count, progress), cancellationToken))]);
    }

    /// <summary>Runs what is not yet stored in the folder, and writes <c>report.html</c> and <c>reproduction.csv</c> there.</summary>
    public ReproductionResult Run(string folder, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        // Most studies have the samples of the one before. A cache of the user's own takes this one's place.
        const double MostGigabytes = 10;
        string samples = Path.Combine(folder, "studies", "samples");
        var sharing = new Reproduction(options with { Adjust = study => options.Adjust(study.CachedIn(samples, MostGigabytes)) });
        var (outline, studies) = sharing.Begin(folder);
        List<string> names = [.. studies.Keys];
        ReproductionResult result =
            Report(outline, folder, name => studies[name].Run(Within(names.IndexOf(name), names.Count, progress), cancellationToken));
        if (Directory.Exists(samples))
            Directory.Delete(samples, recursive: true);
        return result;
    }

    /// <summary>Runs a share of the folds of every study, for <see cref="Merge"/>.</summary>
    public void RunShard(
        string folder, Shard shard, IProgress<StudyProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(shard);
        IReadOnlyDictionary<string, Study> studies = Begin(folder).Studies;

        // Turning the shares keeps every shard busy where there are more of them than a study has folds.
        foreach (var (index, study) in studies.Values.Index())
        {
            var turned = new Shard((shard.Index + index) % shard.Count, shard.Count);
            study.RunShard(turned, Within(index, studies.Count, progress), cancellationToken);
        }
    }

    private static ReproductionResult Report(Outline outline, string folder, Func<string, StudyResult> resultOf)
    {
        var result = new ReproductionResult(outline, outline.Studies.ToDictionary(name => name, name => new StudyDigest(resultOf(name))));
        result.Save(folder);
        return result;
    }

    private static Numbered? Within(int index, int count, IProgress<StudyProgress>? progress) =>
        progress is null ? null : new Numbered(progress, Invariant($"study {index + 1} of {count}"));

    private (Outline Outline, IReadOnlyDictionary<string, Study> Studies) Begin(string folder)
    {
        var planner = new ReproductionPlanner(options, folder);
        AtomicFile.EnsureWritable(folder);

        // A missing weights file is found now, and not days later at its row.
        IEnumerable<Study> unfinished = planner.Studies
            .Where(own => !File.Exists(Path.Combine(folder, own.Key, "results.json"))).Select(own => own.Value);
        foreach (ILearner learner in unfinished.Select(study => study.RecipesToFit[0].Learner).Distinct())
            learner.EnsureReady();

        Outline outline = planner.Outline();
        outline.Write(folder);
        return (outline, planner.Studies);
    }

    private sealed class Numbered(IProgress<StudyProgress> progress, string study) : IProgress<StudyProgress>
    {
        public void Report(StudyProgress value) =>
            progress.Report(value with { Detail = value.Detail is null ? study : $"{study}, {value.Detail}" });
    }
}
