using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>Chooses and checks the model of a connectivity recipe, on a seeded sample of windows as it filters them.</summary>
internal sealed class MvarExaminer
{
    // A check costs as much as two hundred windows do.
    private const int WindowsForEachChecked = 1000;
    private const int FewestWindows = 12;
    private const int MostWindows = 100;
    private const int MostTrials = 25;

    private const int LongestWindow = 10;
    private const double SamplesForACoefficient = 2;
    private const double LeastStableShare = 0.75;

    // Every fold settles its recipe anew.
    private static readonly ConditionalWeakTable<DataProfile, ConcurrentDictionary<string, (double, int, string)>> Choices = [];

    private readonly ConnectivityRecipe recipe;
    private readonly SettledRecipe settled;
    private readonly PreparedSignal[] signals;
    private readonly int windows;

    public MvarExaminer(ConnectivityRecipe adapted, DataProfile data, CancellationToken cancellationToken)
    {
        recipe = adapted with { Choose = ModelChoice.None, RemoveEyes = EyeRemoval.None, EyeChannels = null, EyeFit = EyeFit.Auto };
        settled = SettledRecipe.Of(recipe, data, warnings: []);
        double inAll = data.Trials.Count * data.ShortestDuration / (recipe.Step ?? Window);
        windows = (int)Math.Clamp(inAll / WindowsForEachChecked, FewestWindows, MostWindows);

        int trials = Math.Clamp(data.Trials.Count / 20, 3, MostTrials);
        Trial[] drawn = [.. data.Trials.Shuffled(new Random(0)).Take(trials)];
        signals = [.. InParallel.Map(drawn, Prepared, cancellationToken).OfType<PreparedSignal>()];
    }

    private double Window => recipe.Window!.Value;

    /// <summary>The recipe with its window and order chosen, and nothing left to choose.</summary>
    public static ConnectivityRecipe Settle(ConnectivityRecipe recipe, DataProfile data, ICollection<string> warnings)
    {
        string key = RecipeSettings.RepresentationKey(recipe, Descriptions.CurrentVersion);
        var (window, order, text) = Choices.GetOrCreateValue(data)
            .GetOrAdd(key, _ => new MvarExaminer(recipe, data, CancellationToken.None).Choose(recipe.Choose, data));
        warnings.Add(text);
        return recipe with { Window = window, Order = order, Choose = ModelChoice.None };
    }

    public Examination Examine()
    {
        MvarAssessment found = Drawn(Window).AssessMvar(recipe.Order, recipe.FitOptions);
        PlotLine CurveOf(OrderCriterion criterion, string name) =>
            new(name, [.. found.Scores(criterion).Select((score, index) => (index + 1.0, score))]);

        PlotLine[] criteria =
            [CurveOf(OrderCriterion.Aic, "AIC"), CurveOf(OrderCriterion.Sbc, "SBC"), CurveOf(OrderCriterion.HannanQuinn, "HQ")];
        PlotLine stationary = new("", [.. StationaryShares().Select(own => (own.Length, 100 * own.Share))]);
        return new Examination(
            $"The models were checked on a seeded sample. {found}",
            [
                new LinePlot("Criteria of the order; lower is better", "Order", "Mean score", criteria),
                new LinePlot("The variance-ratio test", "Window (s)", "Stationary (%)", [stationary]),
            ])
        {
            Warning = found.StableShare < 0.5 ? "Most MVAR models are unstable, so their flows mean little. Set choose=order." : null,
        };
    }

    private (double Window, int Order, string Text) Choose(ModelChoice choice, DataProfile data)
    {
        double window = Window;
        List<string> said = [];
        if (choice is ModelChoice.Window or ModelChoice.Both)
        {
            // Shorter windows pass the test too, but cannot bear the model.
            double shortest = SamplesForACoefficient * settled.UsedChannels.Count * recipe.Order / settled.Rate;
            double[] passing = [.. from own in StationaryShares()
                                   where own.Share >= 0.95 && own.Length >= shortest && own.Length <= data.ShortestDuration
                                   select own.Length];
            window = passing.FirstOrDefault(window);
            said.Add(passing.Length > 0
                ? Invariant($"a window of {window} s, the shortest that passes the variance-ratio test and can bear order {recipe.Order}")
                : Invariant($"to keep {window} s, since no window that can bear order {recipe.Order} passes the variance-ratio test"));
        }

        int order = recipe.Order;
        if (choice is ModelChoice.Order or ModelChoice.Both)
        {
            var (best, isLeastOfAll) = ChooseOrder(window);
            order = best;
            string among = isLeastOfAll ? "" : " of those that the window can bear, and whose models are stable";
            said.Add(Invariant($"order {order}, which has the least AIC{among}"));
        }

        return (window, order, $"From everyone's signals, and no labels, the recipe chose {string.Join("; and ", said)}.");
    }

    // On filtered EEG the criterion falls on and on, into orders whose models are all unstable.
    private (int Order, bool IsLeastOfAll) ChooseOrder(double window)
    {
        Recording[] drawn = Drawn(window);
        IReadOnlyList<double> scores = drawn.AssessMvar(order: 1, recipe.FitOptions).Scores(OrderCriterion.Aic);
        int[] ranked = [.. Enumerable.Range(1, scores.Count).OrderBy(order => scores[order - 1])];
        bool IsBorne(int order) => SamplesForACoefficient * settled.UsedChannels.Count * order <= drawn[0].Length;
        bool IsStable(int order) => InParallel.Map([.. drawn.Take(FewestWindows)], own => own.FitMvar(order, recipe.FitOptions).IsStable())
            .Average(forgets => forgets ? 1 : 0) >= LeastStableShare;

        int best = ranked.FirstOrDefault(order => IsBorne(order) && IsStable(order), 1);
        return (best, best == ranked[0] && best < scores.Count);
    }

    // The study itself says why a trial cannot be used.
    private PreparedSignal? Prepared(Trial trial)
    {
        try
        {
            Recording inputs = settled.PickInputs(settled.UsedPartOf(trial.Read().Signal, []), []);
            return new PreparedSignal(settled, MendedRecording.Whole(inputs), Scrutiny.None);
        }
        catch (EegException)
        {
            return null;
        }
    }

    private Recording[] Sample(double length)
    {
        Recording[] usable =
        [
            .. from signal in signals
               where signal.Filtered.Segments.Any(segment => segment.Duration >= length)
               from window in signal.Cut(length, []).Windows
               select window.Signal,
        ];
        return [.. usable.Shuffled(new Random(0)).Take(windows)];
    }

    private Recording[] Drawn(double length) => Sample(length) is [_, ..] drawn
        ? drawn
        : throw new EegException(Invariant($"The trials that were drawn have no usable window of {length} s."));

    // The windows of one length are cut into the shorter ones, which spares judging them all.
    private IEnumerable<(double Length, double Share)> StationaryShares()
    {
        IEnumerable<double> stretches = signals.SelectMany(own => own.Filtered.Segments).Select(segment => segment.Duration);
        int longest = (int)Math.Min(LongestWindow, stretches.DefaultIfEmpty().Max());
        Recording[] drawn = longest < 1 ? [] : [.. Sample(longest).Take(FewestWindows / 2)];
        double[] lengths = [.. Enumerable.Range(1, longest).Select(seconds => (double)seconds)];
        return InParallel.Map(drawn, own => own.SelectMvarWindow(lengths).Scores).SelectMany(scores => scores)
            .GroupBy(score => score.Length).Select(alike => (alike.Key, alike.Average(score => score.StationaryShare)));
    }
}
