using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>
/// The working files of a study: its plan, and one file for each finished fold. Every file is written atomically and by whichever
/// process gets there, so runs can be killed, resumed and shared between machines without a lock.
/// </summary>
internal sealed class StudyFolder
{
    private const string PlanFile = "study.json", Signature = "EEGFOLDS", Remedy = "Choose another output folder, or empty this one.";

    private static readonly string[] Outputs =
        ["results.json", "predictions.csv", "matrix.csv", "report.html", "audit.json", "comparison.json"];

    private readonly string path;
    private bool isClaimed;

    private StudyFolder(string path, StudyPlan plan) => (this.path, Plan) = (path, plan);

    public StudyPlan Plan { get; private set; }

    private string PlanPath => Path.Combine(path, PlanFile);

    public static StudyFolder Open(string path) => File.Exists(Path.Combine(path, PlanFile))
        ? new(path, StoredJson.Read<StudyPlan>(Path.Combine(path, PlanFile)))
        : throw new EegException($"{path} holds no study: it has no {PlanFile}. Give the folder that the shards wrote to.");

    /// <summary>
    /// Checks that a folder is unused or holds this plan, and can be written to. An unused one is claimed only by the first fold,
    /// so that a run which fails on a wrong setting leaves it free for the corrected run.
    /// </summary>
    public static StudyFolder For(string path, StudyPlan plan)
    {
        var folder = new StudyFolder(path, plan);
        folder.CheckOwner();
        Directory.CreateDirectory(path);
        File.Create(Path.Combine(path, $".{Guid.NewGuid():N}.partial"), 1, FileOptions.DeleteOnClose).Dispose();
        return folder;
    }

    public FoldResult? Find(int run, int fold) => Find<FoldResult>(run, FoldFile(fold));

    public SampleSummary? FindSummary(int run) => Find<SampleSummary>(run, "samples");

    public void Store(int run, int fold, FoldResult result) => Store(run, FoldFile(fold), result);

    public void StoreSummary(int run, SampleSummary summary) => Store(run, "samples", summary);

    /// <summary>Makes sure that the folder is this study's, before anything is written to it.</summary>
    public void Claim()
    {
        CheckOwner();
        if (isClaimed)
            return;
        StoredJson.Write(PlanPath, Plan);
        CheckOwner();
    }

    private void CheckOwner()
    {
        string? stranger = Array.Find(Outputs, name => File.Exists(Path.Combine(path, name)));
        isClaimed = File.Exists(PlanPath);
        if (!isClaimed && stranger is not null)
            throw new EegException($"{path} already holds a {stranger} of another study. {Remedy}");
        if (!isClaimed)
            return;

        StudyPlan stored = StoredJson.Read<StudyPlan>(PlanPath);
        Plan = stored.DifferenceFrom(Plan) is { } difference
            ? throw new EegException($"{path} holds another study: {difference}. {Remedy}")
            : stored;
    }

    private static string FoldFile(int fold) => Invariant($"fold-{fold}");

    // Two studies that claim a folder in the same instant still keep their folds apart.
    private string PathOf(int run, string name) => Path.Combine(path, "folds", Invariant($"{Plan.Fingerprint[..12]}-{run}"), name);

    private void Store<T>(int run, string name, T content)
    {
        if (!isClaimed)
            Claim();
        var state = new ModelState();
        state.Set<byte>("json", JsonSerializer.SerializeToUtf8Bytes(content, StoredJson.Options));
        SealedFile.Write(PathOf(run, name), Signature, StoredJson.FormatVersion, state.WriteTo);
    }

    // A damaged file counts as missing, so that it is computed again.
    private T? Find<T>(int run, string name)
        where T : class
    {
        if (!File.Exists(PathOf(run, name)))
            return null;
        try
        {
            using FileStream stream = SealedFile.Open(PathOf(run, name), Signature, StoredJson.FormatVersion, "stored fold");
            return JsonSerializer.Deserialize<T>(ModelState.ReadFrom(stream).Get<byte>("json"), StoredJson.Options);
        }
        catch (EegFormatException)
        {
            return null;
        }
    }
}
