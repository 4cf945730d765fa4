using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>
/// The working files of a study: its plan, and one file for each finished fold. Every file is written atomically and by whichever
/// process gets there, so runs can be killed, resumed and shared between machines without a lock.
/// </summary>
internal sealed class StudyFolder
{
    private const string PlanFile = "study.json";
    private const string SummaryFile = "samples";
    private const string Signature = "EEGFOLDS";
    private const int FoldVersion = 2;
    private const string Remedy = "Choose another output folder, or empty this one.";

    private static readonly string[] Outputs =
        ["results.json", "predictions.csv", "matrix.csv", "report.html", "audit.json", "comparison.json"];

    private readonly string path;
    private readonly Func<int, StudyPlan> wantedInVersion;
    private string fingerprint;
    private bool isClaimed;

    private StudyFolder(string path, Func<int, StudyPlan> wantedInVersion)
    {
        this.path = path;
        this.wantedInVersion = wantedInVersion;
        Plan = wantedInVersion(StudyPlan.CurrentVersion);
        fingerprint = Plan.Fingerprint();
    }

    public StudyPlan Plan { get; private set; }

    private string PlanPath => Path.Combine(path, PlanFile);

    public static bool IsFromAnEarlierRelease(string? path) =>
        path is not null && File.Exists(Path.Combine(path, PlanFile)) && PlanJson.Read(Path.Combine(path, PlanFile)).IsFromAnEarlierRelease;

    /// <summary>Opens a folder to read its folds.</summary>
    public static StudyFolder Open(string path)
    {
        if (!File.Exists(Path.Combine(path, PlanFile)))
            throw new EegException($"{path} holds no study: it has no {PlanFile}. Give the folder that the shards wrote to.");
        StudyPlan stored = PlanJson.Read(Path.Combine(path, PlanFile));
        return new StudyFolder(path, _ => stored);
    }

    /// <summary>
    /// Checks that a folder is unused or holds this plan, and can be written to. An unused one is claimed only by the first fold,
    /// so that a run which fails on a wrong setting leaves it free for the corrected run.
    /// </summary>
    /// <param name="path">The folder.</param>
    /// <param name="wantedInVersion">The plan, as each format version knows it.</param>
    public static StudyFolder For(string path, Func<int, StudyPlan> wantedInVersion)
    {
        var folder = new StudyFolder(path, wantedInVersion);
        folder.CheckOwner();
        AtomicFile.EnsureWritable(path);
        return folder;
    }

    public FoldResult? Find(int run, int fold)
    {
        FoldResult? found = Find(run, FoldFile(fold), FoldJson.ReadFold);
        return found is null || PlanSuccession.Discards(Plan.Runs[run], found) ? null : found;
    }

    public SampleSummary? FindSummary(int run) => Find(run, SummaryFile, FoldJson.ReadSummary);

    public void Store(int run, int fold, FoldResult result) => Store(run, FoldFile(fold), FoldJson.Of(result));

    public void StoreSummary(int run, SampleSummary summary) => Store(run, SummaryFile, FoldJson.Of(summary));

    /// <summary>Makes sure that the folder is this study's, and holds its plan as this release knows it.</summary>
    public void Claim()
    {
        CheckOwner();
        if (isClaimed)
            return;
        PlanJson.Write(PlanPath, Plan);

        // Another study may have written its plan in the same instant.
        CheckOwner();
        isClaimed = true;
    }

    private static string FoldFile(int fold) => Invariant($"fold-{fold}");

    private void CheckOwner()
    {
        if (!File.Exists(PlanPath))
        {
            isClaimed = false;
            if (Array.Find(Outputs, name => File.Exists(Path.Combine(path, name))) is { } stranger)
                throw new EegException($"{path} already holds a {stranger} of another study. {Remedy}");
            return;
        }

        StudyPlan stored = PlanJson.Read(PlanPath);
        if (stored.DifferenceFrom(wantedInVersion(stored.FormatVersion)) is { } difference)
            throw new EegException($"{path} holds another study: {difference}. {Remedy}");
        Plan = PlanSuccession.Continue(stored, wantedInVersion(StudyPlan.CurrentVersion));
        fingerprint = Plan.Fingerprint();
    }

    // Two studies that claim a folder in the same instant still keep their folds apart.
    private string PathOf(int run, string name) => Path.Combine(path, "folds", Invariant($"{fingerprint[..12]}-{run}"), name);

    private void Store(int run, string name, JsonFields content)
    {
        if (!isClaimed)
            Claim();
        var state = new ModelState();
        state.Set<byte>("json", StoredJson.ToBytes(content));
        SealedFile.Write(PathOf(run, name), Signature, FoldVersion, state.WriteTo);
    }

    // A damaged file counts as missing, so that it is computed again.
    private T? Find<T>(int run, string name, Func<JsonElement, T> read)
        where T : class
    {
        if (!File.Exists(PathOf(run, name)))
            return null;
        try
        {
            using FileStream stream = SealedFile.Open(PathOf(run, name), Signature, FoldVersion, "stored fold");
            using var document = JsonDocument.Parse(ModelState.ReadFrom(stream).Get<byte>("json"));
            return read(document.RootElement);
        }
        catch (EegFormatException)
        {
            return null;
        }
    }
}
