using System.Globalization;
using static Eeg.Signal.Region;

namespace Eeg.Emotion;

/// <summary>Bagherzadeh et al. (2023).</summary>
internal static class ScalogramTables
{
    private const string Trials =
        "The paper used 230 trials of each set, and does not say which. Its protocol here draws 230 at random, with the quadrants' "
        + "shares that it gives for MAHNOB-HCI. The last column uses all trials. ";

    private const string Chosen =
        "Both hold each person out in turn. "
        + "The paper's rows are the best test scores of many combinations, and so optimistic. Its equation 2 is the averaged accuracy, "
        + "but its figures, being equal to its recalls, look like plain accuracy.";

    private const string Confusions =
        "Each figure is a share of its true class, over all folds together. The claims are the paper's counts in that form. "
        + "It does not name the regions behind them, and prints accuracies of 91.25% and 81.87% there, which no row of its tables has.";

    private const string NinetyPercent =
        "It says both that it held each person out, and that it fine-tuned on 90% of the images and tested on the rest. "
        + "The second reading takes the place of the first here. It puts the channels of one trial on both sides, which leaks.";

    private const string Layers =
        "Each row names the layer that the paper chose by its test score. Here each fold chooses on its own training trials, "
        + "with their maps averaged to at most 14 by 14, since the early ones would not fit in memory. "
        + "The quick preset tries only the first few.";

    private const string Pictured = "The paper gives these only as pictures. The quick preset has only ResNet-18.";

    private static readonly Dictionary<string, int> TrialsOfQuadrant = new() { ["HVHA"] = 57, ["LVHA"] = 59, ["LVLA"] = 52, ["HVLA"] = 62 };

    private static readonly PaperMetric[] Metrics =
        [PaperMetric.Accuracy, PaperMetric.Precision, PaperMetric.Recall, PaperMetric.AveragedAccuracy];

    public static IEnumerable<PaperTable> In(Preset preset)
    {
        Experiment Row(Region[] regions, string claims = "", Head head = Head.Svm) => new(
            string.Join(", ", regions.Select(region => SettingNames.Of(region.ToString()))) + (head == Head.Svm ? "" : ", softmax"),
            Recipes.ScalogramSvm(preset) with { Regions = regions, Head = head },
            _ => EmotionScheme.Quadrants,
            Protocol.LeaveOneSubjectOut,
            claims.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        PaperTable Table(string name, PaperData data, string title, string note, Experiment[] rows) =>
            new(name, data, title, Trials + note, Metrics, rows) { Subset = Draw };
        PaperTable Figures(PaperData data, Dictionary<(Region, Head), string> claims) => Table(
            "regions",
            data,
            "Figures 5 and 6: each region alone, with ResNet-18",
            "Only the figures that the text repeats are claimed here. The table 'backbones' has the paper's three other networks too.",
            [.. Enum.GetValues<Region>().SelectMany(_ => Enum.GetValues<Head>(), (region, head) =>
                Row([region], claims.GetValueOrDefault((region, head), ""), head))]);

        yield return Table("5", PaperData.Deap, "Table 5: two regions, res2a into an SVM", Chosen
            + " It lists frontal and central twice, and its text gives the first row's figures to frontal and parietal.",
        [
            Row([Frontal, Central], "87.76±0.81 87.31±1.82 87.77±0.78"),
            Row([Frontal, Parietal], "87.45±2.49 87.34±2.44 87.46±2.50"),
            Row([Prefrontal, Frontal], "84.38±2.65 84.18±2.57 84.39±2.55"),
            Row([FrontalCentral, Parietal], "82.15±2.53 82.10±2.63 82.16±3.49"),
            Row([ParietalOccipital, Occipital], "80.48±2.72 80.36±2.50 80.49±2.70"),
            Row([Frontal, CentralParietal], "78.30±2.75 78.19±2.69 78.32±2.57"),
            Row([Frontal, Central], "77.09±2.89 76.68±2.64 77.15±2.65") with { Name = "frontal, central (again)" },
        ]);
        yield return Table("6", PaperData.MahnobHci, "Table 6: four regions, res2a into an SVM", Chosen,
        [
            Row([Prefrontal, Frontal, Parietal, ParietalOccipital], "77.47±3.40 77.40±3.62 77.52±2.63"),
            Row([Prefrontal, Frontal, FrontalCentral, ParietalOccipital], "75.20±3.35 75.16±3.37 75.27±3.40"),
            Row([Prefrontal, Frontal, FrontalCentral, Central], "72.66±3.50 72.59±3.32 72.69±3.41"),
            Row([Prefrontal, Frontal, FrontalCentral, Parietal], "69.75±3.45 69.58±3.37 69.81±3.75"),
            Row([Prefrontal, Frontal, FrontalCentral, Temporal], "69.30±3.50 69.26±3.52 69.38±3.62"),
            Row([Frontal, FrontalCentral, Central, Parietal], "66.52±3.37 66.36±3.30 66.61±3.53"),
        ]);
        yield return Figures(PaperData.Deap, new()
        {
            [(Frontal, Head.Softmax)] = "77",
            [(Parietal, Head.Softmax)] = "74",
            [(Prefrontal, Head.Softmax)] = "67.4",
            [(Prefrontal, Head.Svm)] = "78.5",
        });
        yield return Figures(PaperData.MahnobHci, new() { [(Prefrontal, Head.Softmax)] = "31.4", [(Prefrontal, Head.Svm)] = "56" });

        (PaperData Data, Experiment Best, string Counts)[] bests =
        [
            (PaperData.Deap, Row([Frontal, Parietal], "87.45±2.49 87.34±2.44 87.46±2.50"), "145 5 6 4 5 148 4 3 4 1 145 7 5 5 4 146"),
            (PaperData.MahnobHci, Row([Prefrontal, Frontal, Parietal, ParietalOccipital], "77.47±3.40 77.40±3.62 77.52±2.63"),
                "132 8 11 9 10 127 9 14 9 13 130 8 12 7 6 135"),
        ];
        foreach (var (data, best, counts) in bests)
        {
            Experiment[] matrix = [best with { Claims = SharesOf(counts) }];
            Experiment[] layers = [.. BackbonesIn(preset).Select(own => Layer(best, own))];
            yield return Table("7", data, "Table 7: the confusion matrix of its best regions", Confusions, matrix) with
            {
                Metrics = PaperMetric.Confusions,
            };
            yield return Table("90-percent", data, "Its best regions, fine-tuned on 90% of the images", NinetyPercent,
                [best with { Protocol = Protocol.ShuffledWindows() }]);
            yield return Table("4", data, "Table 4: the best layer of each network", Layers, layers) with
            {
                Metrics = [PaperMetric.ChoseItsLayer, PaperMetric.Accuracy],
                IsOnRequest = true,
            };

            Experiment[] everyRegion =
            [
                .. from backbone in BackbonesIn(preset)
                   from region in Enum.GetValues<Region>()
                   from head in Enum.GetValues<Head>()
                   select On(backbone, Row([region], head: head)),
            ];
            yield return Table("backbones", data, "Figures 5 and 6: each region alone, with each network", Pictured, everyRegion) with
            {
                IsOnRequest = true,
            };
        }
    }

    private static Backbone[] BackbonesIn(Preset preset) =>
        preset == Preset.Paper ? [Backbone.AlexNet, Backbone.Vgg19, Backbone.InceptionV3, Backbone.ResNet18] : [Backbone.ResNet18];

    private static Experiment On(Backbone backbone, Experiment row) =>
        row with { Name = $"{backbone}, {row.Name}", Recipe = (ScalogramRecipe)row.Recipe with { Backbone = backbone } };

    private static Experiment Layer(Experiment best, Backbone backbone)
    {
        const int MostRows = 14;
        var recipe = (ScalogramRecipe)best.Recipe;
        string[] taps = [.. backbone.Taps().Select(tap => tap.Name)];
        int tried = recipe.Preset == Preset.Paper ? taps.Length : Array.IndexOf(taps, backbone.DefaultTap()) + 2;
        return best with
        {
            Name = $"{backbone}: {backbone.DefaultTap()}",
            Recipe = recipe with { Backbone = backbone, TapRows = MostRows, TapColumns = recipe.TapColumns ?? MostRows },
            Claims = [],
            Search = Search.Over(SettingGrid.Of("tap", [.. taps.Take(tried)])),
        };
    }

    /// <summary>Each count of a matrix of four by four, in percent of its row.</summary>
    private static string[] SharesOf(string counts) =>
    [
        .. from row in counts.Split(' ').Select(count => double.Parse(count, CultureInfo.InvariantCulture)).Chunk(4)
           from count in row
           select Invariant($"{100 * count / row.Sum():0.00}"),
    ];

    private static Dataset Draw(Dataset data)
    {
        HashSet<Trial> drawn = [.. TrialsOfQuadrant.SelectMany(quadrant =>
            data.Trials.Where(trial => EmotionScheme.Quadrants.Classify(trial) == quadrant.Key)
                .Shuffled(new Random(0)).Take(quadrant.Value))];
        return data.Where(drawn.Contains);
    }
}
