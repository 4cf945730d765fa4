namespace Eeg.Emotion;

/// <summary>One of a paper's tables, or a group of results from its text.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Data">The data set.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Note">What a reader must know to compare.</param>
/// <param name="Metrics">What each row gives.</param>
/// <param name="Rows">Its experiments.</param>
internal sealed record PaperTable(string Name, PaperData Data, string Title, string Note, PaperMetric[] Metrics, Experiment[] Rows)
{
    /// <summary>The trials that the paper used, if not all.</summary>
    public Func<Dataset, Dataset> Subset { get; init; } = data => data;

    /// <summary>Figures that need no model.</summary>
    public Func<Dataset, IEnumerable<ReproducedFigure>> Describe { get; init; } = _ => [];
}

/// <summary>
/// One row. Its claims are in percent as printed, such as <c>87.45±2.49</c>, for as many of the metrics as the paper gives.
/// </summary>
internal sealed record Experiment(
    string Name, Recipe Recipe, Func<Dataset, EmotionScheme> Labels, IProtocol Protocol, params string[] Claims);

internal sealed record PaperMetric(string Name, Func<ConfusionMatrix, double> Of)
{
    public static PaperMetric Accuracy { get; } = new("Accuracy", matrix => matrix.Accuracy);

    public static PaperMetric Precision { get; } = new("Precision", matrix => matrix.Precision);

    public static PaperMetric Recall { get; } = new("Recall", matrix => matrix.Recall);

    public static PaperMetric F1 { get; } = new("F1", matrix => matrix.F1);

    public static PaperMetric AveragedAccuracy { get; } = new("Averaged accuracy", matrix => matrix.AveragedAccuracy);

    public static PaperMetric Baseline { get; } = new("Majority baseline", matrix => matrix.MajorityBaseline);

    public static IReadOnlyList<PaperMetric> All { get; } = [Accuracy, Precision, Recall, F1, AveragedAccuracy, Baseline];
}

/// <summary>A data set by its loader's name, with fewer trials than any whole copy has.</summary>
internal sealed record PaperData(string Name, int FewestTrials)
{
    public static PaperData Deap { get; } = new("DEAP", 1270);

    public static PaperData MahnobHci { get; } = new("MAHNOB-HCI", 480);

    public static PaperData Amigos { get; } = new("AMIGOS", 500);
}
