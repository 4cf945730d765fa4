using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>
/// The working files of a study: its plan, and one file for each finished fold. Every file is written atomically and by whichever
/// process gets there, so runs can be killed, resumed and shared between machines without a lock.
/// </summary>
internal sealed class StudyFolder
{
    private const string PlanFile = "study.json", Signature = "EEGFOLDS";

    private static readonly string[] Outputs = ["results.json", "predictions.csv", "matrix.csv", "report.html", "audit.json", "comparison.json"];

    private readonly string path;

    private StudyFolder(string path, StudyPlan plan) => (this.path, Plan) = (path, plan);

    public StudyPlan Plan { get; }

    public static StudyFolder Open(string path) => File.Exists(Path.Combine(path, PlanFile))
        ? new(path, StoredJson.Read<StudyPlan>(Path.Combine(path, PlanFile)))
        : throw new EegException($"{path} holds no study: it has no {PlanFile}. Give the folder that the shards wrote to.");

    /// <summary>Takes an unused folder for the plan, or returns to one that holds it.</summary>
    public static StudyFolder Claim(string path, StudyPlan plan)
    {
        string planPath = Path.Combine(path, PlanFile);
        string? stranger = Array.Find(Outputs, name => File.Exists(Path.Combine(path, name)));
        if (!File.Exists(planPath))
        {
            if (stranger is not null)
                throw new EegException($"{path} already holds a {stranger} of another study. Choose another output folder, or empty this one.");
            StoredJson.Write(planPath, plan);
        }

        StudyFolder folder = Open(path);
        return folder.Plan.DifferenceFrom(plan) is { } difference
            ? throw new EegException($"{path} holds another study: {difference}. Choose another output folder, or empty this one.")
            : folder;
    }

    public FoldResult? Find(int run, int fold) => Find<FoldResult>(run, FoldFile(fold));

    public SampleSummary? FindSummary(int run) => Find<SampleSummary>(run, "samples");

    public void Store(int run, int fold, FoldResult result) => Store(run, FoldFile(fold), result);

    public void StoreSummary(int run, SampleSummary summary) => Store(run, "samples", summary);

    private static string FoldFile(int fold) => Invariant($"fold-{fold}");

    // Two studies that claim a folder in the same instant still keep their folds apart.
    private string PathOf(int run, string name) => Path.Combine(path, "folds", Invariant($"{Plan.Fingerprint[..12]}-{run}"), name);

    private void Store<T>(int run, string name, T content) =>
        SealedFile.Write(PathOf(run, name), Signature, StoredJson.FormatVersion, stream =>
        {
            var state = new ModelState();
            state.Set<byte>("json", JsonSerializer.SerializeToUtf8Bytes(content, StoredJson.Options));
            state.WriteTo(stream);
        });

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
