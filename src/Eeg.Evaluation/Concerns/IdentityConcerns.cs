using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// Finds held-out "people" who are in training under some id: one there is far nearer to them than people are to each other.
/// </summary>
internal sealed class IdentityConcerns
{
    private const int FewestChannels = 4;
    private const int MostChannels = 16;
    private const int FewestPeople = 6;
    private const int MostTrialsOfAPerson = 12;
    private const int MostExamples = 3;

    // Of the distance to the nearest people who are plainly others.
    private const double NearShare = 0.73;

    // With fewer, two people in five have someone that near by chance.
    private const int ChannelsToBeSure = 8;

    // Even so, a few have. Below this share, or for a single pair, it is only worth a warning.
    private const double ShareOfAConcern = 0.2;

    // Among fewer, the people who are plainly others are already far ones, so a twin must also be as near as one's own trials are.
    private const int PeopleForAYardstick = 16;

    private readonly List<(string Person, double[] Print)> prints;
    private readonly double farthestTwin = double.PositiveInfinity;
    private readonly Dictionary<string, string[]> twins;
    private readonly bool isSure;

    public IdentityConcerns(SurveyedTrials data)
    {
        IEnumerable<PersonPrint> all = data.Trials.Select(trial => data.SurveyOf(trial).Person);
        string[] channels = [.. all.First().Channels.Where(name => all.All(print => print.Channels.Contains(name))).Take(MostChannels)];
        var people = data.Trials.GroupBy(trial => trial.Subject).ToArray();
        isSure = channels.Length >= ChannelsToBeSure;
        bool canTell = channels.Length >= FewestChannels && people.Length >= FewestPeople;
        double[][][] byPerson = canTell ? InParallel.Map(people, own => PrintsOf(own, data, channels)) : [];
        prints = [.. people.Zip(byPerson).Where(own => own.Second.Length > 0).Select(own => (own.First.Key, MeanOf(own.Second)))];
        double[] betweenOwnTrials = [.. byPerson.Where(own => own.Length > 1).Select(MeanDistanceOf).Order()];
        if (prints.Count < PeopleForAYardstick && betweenOwnTrials.Length > 0)
            farthestTwin = betweenOwnTrials[betweenOwnTrials.Length / 2];
        twins = prints.Count < FewestPeople ? [] : prints.ToDictionary(own => own.Person, own => TwinsOf(own.Person, own.Print));
    }

    public Concern? In(StudyDesign design)
    {
        OrderedDictionary<string, string> found = [];
        HashSet<string> heldOut = [];
        foreach (var (training, test) in design.Folds)
        {
            HashSet<string> trained = [.. training.Select(place => design.Trials[place].Subject)];
            foreach (string person in test.Select(place => design.Trials[place].Subject).Except(trained))
            {
                heldOut.Add(person);
                if (Array.Find(twins.GetValueOrDefault(person, []), trained.Contains) is { } twin)
                    found.TryAdd(person, twin);
            }
        }

        if (found.Count == 0 || !(isSure || AgreeInClass(found, design)))
            return null;

        var pairs = found.DistinctBy(pair => string.Concat(new[] { pair.Key, pair.Value }.Order(StringComparer.Ordinal)));
        string examples = string.Join("; ", pairs.Take(MostExamples).Select(pair => $"{pair.Key} and {pair.Value}"));
        string text = $"By their EEG, {found.Count} of {heldOut.Count} held-out people seem to be in training too: {examples}. A model can "
            + "score by recognising them. Give each person one id, keep them on one side, and run again.";
        bool isOnePair = pairs.Count() == 1 && heldOut.Count >= FewestPeople;
        return new Concern(ConcernKind.Identity, text) { Reach = isOnePair || found.Count < ShareOfAConcern * heldOut.Count ? 0 : null };
    }

    /// <summary>Whether many people have one class, which is that of whom they resemble.</summary>
    private static bool AgreeInClass(OrderedDictionary<string, string> found, StudyDesign design)
    {
        const int FewestAgreeing = 8;
        ILookup<string, string?> classes = design.Trials.ToLookup(trial => trial.Subject, trial => trial.Label);
        int agreeing = found.Count(pair => classes[pair.Key].Union(classes[pair.Value]).Count() == 1);
        return agreeing >= Math.Max(FewestAgreeing, 0.85 * found.Count);
    }

    private static double[][] PrintsOf(IEnumerable<Trial> trials, SurveyedTrials data, string[] channels) =>
        [.. trials.Take(MostTrialsOfAPerson).Select(trial => data.SurveyOf(trial).Person.LogarithmsOf(channels)).OfType<double[]>()];

    private static double[] MeanOf(double[][] prints) => [.. prints[0].Select((_, column) => prints.Average(row => row[column]))];

    private static double MeanDistanceOf(double[][] prints) =>
        prints.SelectMany((print, index) => prints.Take(index).Select(other => TensorPrimitives.Distance<double>(print, other))).Average();

    private string[] TwinsOf(string person, double[] print)
    {
        (string Person, double Distance)[] others =
        [
            .. prints.Where(own => own.Person != person).Select(own => (own.Person, TensorPrimitives.Distance<double>(print, own.Print)))
                .OrderBy(own => own.Item2),
        ];

        // Not the median, since the people of another laboratory are all far away.
        double ofOthers = others[Math.Max(3, others.Length / 4)].Distance;
        return [.. others.TakeWhile(own => own.Distance < Math.Min(NearShare * ofOthers, farthestTwin)).Select(own => own.Person)];
    }
}
