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

    /// <summary>Whether it runs only when it is named, since it needs weights that the others do not, or far more time.</summary>
    public bool IsOnRequest { get; init; }

    /// <summary>Figures that need no model.</summary>
    public Func<Dataset, IEnumerable<ReproducedFigure>> Describe { get; init; } = _ => [];
}

/// <summary>
/// One row. Its claims are in percent as printed, such as <c>87.45±2.49</c>, for as many of the metrics as the paper gives.
/// </summary>
internal sealed record Experiment(
    string Name, Recipe Recipe, Func<Dataset, EmotionScheme> Labels, IProtocol Protocol, params string[] Claims)
{
    /// <summary>What each fold chooses for itself, if anything.</summary>
    public Search? Search { get; init; }
}

/// <summary>A share, as its mean and SD over a study's folds.</summary>
internal sealed record PaperMetric(string Name, Func<StudyResult, (double Mean, double Sd)> Of)
{
    /// <summary>In the order of the first paper's Q1 to Q4.</summary>
    private static readonly string[] Quadrants = ["HVHA", "LVHA", "LVLA", "HVLA"];

    private PaperMetric(string name, Func<ConfusionMatrix, double> ofAFold)
        : this(name, (StudyResult result) => result.PerSample.OverFolds(ofAFold))
    {
    }

    public static PaperMetric Accuracy { get; } = new("Accuracy", (ConfusionMatrix matrix) => matrix.Accuracy);

    public static PaperMetric Precision { get; } = new("Precision", (ConfusionMatrix matrix) => matrix.Precision);

    public static PaperMetric Recall { get; } = new("Recall", (ConfusionMatrix matrix) => matrix.Recall);

    public static PaperMetric F1 { get; } = new("F1", (ConfusionMatrix matrix) => matrix.F1);

    public static PaperMetric AveragedAccuracy { get; } = new("Averaged accuracy", (ConfusionMatrix matrix) => matrix.AveragedAccuracy);

    public static PaperMetric Baseline { get; } = new("Majority baseline", (ConfusionMatrix matrix) => matrix.MajorityBaseline);

    public static PaperMetric ChoseItsLayer { get; } = new("Folds that chose it", ShareChoosingTheUsualTap);

    /// <summary>Each cell of the confusion matrix of all folds together, as a share of its true class.</summary>
    public static PaperMetric[] Confusions { get; } =
    [
        .. from actual in Quadrants
           from answer in Quadrants
           select new PaperMetric($"{actual} taken for {answer}", (StudyResult result) => (ShareOf(result, actual, answer), 0)),
    ];

    public static IReadOnlyList<PaperMetric> All { get; } =
        [Accuracy, Precision, Recall, F1, AveragedAccuracy, Baseline, ChoseItsLayer, .. Confusions];

    private static double ShareOf(StudyResult result, string actual, string answer)
    {
        ConfusionMatrix all = result.PerSample.Pooled;
        List<string> classes = [.. all.Classes];
        var (row, column) = (classes.IndexOf(actual), classes.IndexOf(answer));
        return row < 0 || column < 0 ? 0 : (double)all[row, column] / Math.Max(1, all.CountOf(row));
    }

    private static (double, double) ShareChoosingTheUsualTap(StudyResult result)
    {
        if (result.Setup.Settings.GetValueOrDefault("backbone") is not { } backbone)
            return (0, 0);
        string usual = $"tap={((ImageRecipe)Recipes.ScalogramSvm().With("backbone", backbone)).Backbone.DefaultTap()}";
        return (result.Folds.Average(fold => fold.Choices.Any(choice => choice.Chosen == usual) ? 1.0 : 0), 0);
    }
}

/// <summary>A data set by its loader's name, with fewer trials than any whole copy has.</summary>
internal sealed record PaperData(string Name, int FewestTrials)
{
    public static PaperData Deap { get; } = new("DEAP", 1270);

    public static PaperData MahnobHci { get; } = new("MAHNOB-HCI", 480);

    public static PaperData Amigos { get; } = new("AMIGOS", 500);
}
