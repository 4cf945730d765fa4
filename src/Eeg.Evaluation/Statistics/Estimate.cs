using MathNet.Numerics.Distributions;

namespace Eeg.Evaluation;

/// <summary>
/// A score, with how far each person and each stimulus pulls it up or down. The windows of one person are not independent, so its error
/// comes from those pulls: Student's t over people, with the variance corrected as in <see cref="FoldDependence"/>.
/// </summary>
internal sealed record Estimate
{
    private const double Tail = 0.025;

    // Stimuli are always held out in folds that share their training.
    private const double LeastFactorForStimuli = 2;

    public required double Value { get; init; }

    private Dictionary<string, double> PullsOfPeople { get; init; } = [];

    private Dictionary<string, double> PullsOfStimuli { get; init; } = [];

    private FoldDependence Dependence { get; init; } = new(VarianceFactor: 1, ByStimulus: false);

    private int Trials { get; init; }

    // Holding a trial out leaves its class the rarer one in training, which can push a score with nothing in it well below guessing.
    // That says nothing of new data, so no interval ends below this score, and no test counts what lies beneath it.
    private double Guessing { get; init; }

    public static Estimate OfAccuracy(IReadOnlyList<Answer> answers, FoldDependence dependence) => Of(answers, _ => 0, dependence);

    public static Estimate OfBalancedAccuracy(IReadOnlyList<Answer> answers, FoldDependence dependence) =>
        Of(answers, answer => answer.Actual, dependence);

    /// <summary>A 95% interval; none with a single person.</summary>
    public Interval? Interval()
    {
        if (Between(lowest: 0) is not { } range)
            return null;
        return range with { High = Math.Max(range.High, Guessing) };
    }

    /// <summary>The difference from another score of the same people, in which what they have in common cancels.</summary>
    public (double Difference, Interval? Interval, double PValue) Against(Estimate other)
    {
        Estimate difference = this with
        {
            Value = Value - other.Value,
            PullsOfPeople = Subtract(PullsOfPeople, other.PullsOfPeople),
            PullsOfStimuli = Subtract(PullsOfStimuli, other.PullsOfStimuli),
        };
        double aboveGuessing = Math.Max(Value, Guessing) - Math.Max(other.Value, Guessing);
        return (difference.Value, difference.Between(lowest: -1), difference.PValueOf(Math.Abs(aboveGuessing)));
    }

    // The score is the mean, over strata, of the share that is right. An answer's pull is its part in that less the part expected of it.
    private static Estimate Of(IReadOnlyList<Answer> answers, Func<Answer, int> stratumOf, FoldDependence dependence)
    {
        static (int Count, double Share) Tally(IEnumerable<Answer> own) => (own.Count(), own.Average(answer => answer.IsRight ? 1.0 : 0));

        var strata = answers.GroupBy(stratumOf).ToDictionary(stratum => stratum.Key, Tally);
        Dictionary<string, double> people = [];
        Dictionary<string, double> stimuli = [];
        foreach (Answer answer in answers)
        {
            var (count, share) = strata[stratumOf(answer)];
            double surprise = (answer.IsRight ? 1 : 0) - share;
            double pull = surprise / count / strata.Count;
            people[answer.Trial.Subject] = people.GetValueOrDefault(answer.Trial.Subject) + pull;
            if (dependence.ByStimulus && answer.Trial.Stimulus is { } stimulus)
                stimuli[stimulus] = stimuli.GetValueOrDefault(stimulus) + pull;
        }

        int classes = answers.DistinctBy(answer => answer.Actual).Count();
        return new Estimate
        {
            Value = strata.Values.Average(stratum => stratum.Share),
            PullsOfPeople = people,
            PullsOfStimuli = stimuli,
            Dependence = dependence,
            Trials = answers.DistinctBy(answer => answer.Trial).Count(),
            Guessing = classes > 1 ? 1.0 / classes : 0,
        };
    }

    private static Dictionary<string, double> Subtract(Dictionary<string, double> first, Dictionary<string, double> second)
    {
        IEnumerable<string> keys = first.Keys.Union(second.Keys);
        return keys.ToDictionary(key => key, key => first.GetValueOrDefault(key) - second.GetValueOrDefault(key));
    }

    private static (double Size, int Freedom) StandardError(Dictionary<string, double> pulls, double factor)
    {
        int freedom = pulls.Count - 1;
        double variance = pulls.Values.Sum(pull => pull * pull) * pulls.Count / freedom;
        return (Math.Sqrt(factor * variance), freedom);
    }

    private IEnumerable<(double Size, int Freedom)> Errors()
    {
        yield return StandardError(PullsOfPeople, Dependence.VarianceFactor);
        if (PullsOfStimuli.Count > 1)
            yield return StandardError(PullsOfStimuli, Math.Max(LeastFactorForStimuli, Dependence.VarianceFactor));
    }

    private Interval? Between(double lowest)
    {
        if (PullsOfPeople.Count < 2)
            return null;
        double margin = Errors().Max(error => StudentT.InvCDF(0, 1, error.Freedom, 1 - Tail) * error.Size);

        // People who agree show no variance, yet this share of trials could go otherwise without one being seen: the Clopper-Pearson
        // bound for none in all. It keeps 48 right of 48 from passing for certainty.
        double unseen = 1 - Math.Pow(Tail, 1.0 / Trials);
        double low = Value - Math.Max(margin, unseen * (Value - lowest));
        double high = Value + Math.Max(margin, unseen * (1 - Value));
        return new Interval(Math.Max(lowest, low), Math.Min(1, high));
    }

    // Two-sided. It is never below the chance that all people agree in sign, since a few may agree exactly.
    private double PValueOf(double distance)
    {
        if (PullsOfPeople.Count < 2 || distance < 1e-12)
            return 1;
        return Errors().Max(error =>
        {
            double byT = error.Size == 0 ? 0 : 2 * StudentT.CDF(0, 1, error.Freedom, -distance / error.Size);
            double bySigns = Math.Pow(2, -error.Freedom);
            return Math.Max(byT, bySigns);
        });
    }
}
