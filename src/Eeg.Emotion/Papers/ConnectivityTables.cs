using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>Bagherzadeh et al. (2022).</summary>
internal static class ConnectivityTables
{
    private const double NeutralShare = 0.2;

    private const string Note =
        "The paper calls a trial neutral when both ratings are 5, yet a fifth of its confusion matrices is neutral. Here neutral is the "
        + "fifth of trials nearest to (5, 5). It also removed artefacts by hand, and three unnamed people of MAHNOB-HCI. ";

    private const string AlexNetNote = "Its AlexNet starts with 96 and 256 filters, and torchvision's, used here, with 64 and 192.";
    private const string QuickNote = "The quick preset has only ResNet-50's rows, and fits the included ResNet-18 in its place.";

    public static IEnumerable<PaperTable> In(Preset preset)
    {
        ILookup<string, string[]> claims = ReadClaims();
        PaperTable Table(string name, PaperData data, ConnectivityMeasure measure, IProtocol protocol)
        {
            Experiment Row(string[] words)
            {
                Recipe recipe = Recipes.ConnectivityCnn(preset) with { Measure = measure, Band = Band.Parse(words[2]) };
                return preset == Preset.Paper
                    ? new($"{words[1]}, {words[2]}", recipe.With("backbone", words[1]), WithNeutralFifth, protocol, words[3..])
                    : new($"ResNet-18 for {words[1]}, {words[2]}", recipe, WithNeutralFifth, protocol, words[3..]);
            }

            string folds = protocol == Protocol.LeaveOneSubjectOut ? "each person held out" : "ten folds of shuffled windows";
            return new PaperTable(
                name,
                data,
                $"Table {name}: {(measure == ConnectivityMeasure.Pdc ? "PDC" : "dDTF")}, {folds}",
                Note + (preset == Preset.Paper ? AlexNetNote : QuickNote),
                [PaperMetric.Accuracy, PaperMetric.Precision, PaperMetric.Recall, PaperMetric.F1],
                [.. claims[name].Where(words => preset == Preset.Paper || words[1] == "ResNet-50").Select(Row)]);
        }

        yield return Table("1", PaperData.MahnobHci, ConnectivityMeasure.Pdc, Protocol.ShuffledWindows());
        yield return Table("2", PaperData.MahnobHci, ConnectivityMeasure.Ddtf, Protocol.ShuffledWindows());
        yield return Table("4", PaperData.Deap, ConnectivityMeasure.Pdc, Protocol.ShuffledWindows());
        yield return Table("5", PaperData.Deap, ConnectivityMeasure.Ddtf, Protocol.ShuffledWindows());
        yield return Table("8", PaperData.MahnobHci, ConnectivityMeasure.Ddtf, Protocol.LeaveOneSubjectOut);
        yield return Table("9", PaperData.Deap, ConnectivityMeasure.Ddtf, Protocol.LeaveOneSubjectOut);
    }

    // Whole-number ratings tie, so the radius is the one whose share comes closest.
    private static EmotionScheme WithNeutralFifth(Dataset data)
    {
        static double Distance(Ratings ratings) => double.Hypot(ratings.Valence - ratings.Midpoint, ratings.Arousal - ratings.Midpoint);

        double[] distances = [.. data.Trials.Select(trial => trial.Ratings).OfType<Ratings>().Select(Distance)];
        double Miss(double radius) => Math.Abs(distances.Count(distance => distance <= radius) - (NeutralShare * distances.Length));
        IEnumerable<double> radii = distances.Select(distance => Math.Ceiling(distance * 1000) / 1000).Append(0).Order();
        return EmotionScheme.QuadrantsNeutral(radii.MinBy(Miss));
    }

    private static ILookup<string, string[]> ReadClaims()
    {
        using var reader = new StreamReader(typeof(Paper).Assembly.GetManifestResourceStream("connectivity-claims.txt")!);
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return lines.Select(line => line.Split(' ')).ToLookup(words => words[0]);
    }
}
