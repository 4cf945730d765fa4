using Eeg.Connectivity;

namespace Workbench;

/// <summary>One MVAR model of a whole recording, with all that <c>connectivity</c> finds out about it.</summary>
internal sealed class CheckedModel
{
    private const int HighestOrder = 20, MostWindows = 40, LongestWindow = 10;

    // With fewer, every criterion favours the orders that fit the noise.
    private const int SamplesForACoefficient = 3;

    private readonly MvarAssessment? whole;
    private readonly int windowsInAll;

    /// <param name="eeg">The channels to fit.</param>
    /// <param name="order">Null for the order with the least AIC.</param>
    /// <param name="window">The seconds in a window, if windows are to be checked too.</param>
    /// <param name="mustCheck">Whether to check its residuals even if neither its order nor its windows are in question.</param>
    public CheckedModel(Recording eeg, int? order, double? window, bool mustCheck)
    {
        Model = eeg.FitMvar(order ?? ChooseOrder(eeg));
        IsStable = Model.IsStable();
        if (!IsStable)
            Warnings.Add("The model is not stable, so its measures mean nothing. Filter out drift, or try another order.");
        if (mustCheck || order is null || window is not null)
            whole = CheckWhole(eeg);
        if (window is not { } seconds)
            return;

        Recording[] all = [.. eeg.Windows(seconds).Select(own => own.Signal)];
        windowsInAll = all.Length;
        int count = Math.Min(all.Length, MostWindows);
        Windows = Enumerable.Range(0, count).Select(index => all[index * all.Length / count]).AssessMvar(Model.Order);
        Criteria ??= Enum.GetValues<OrderCriterion>().ToDictionary(criterion => criterion, Windows.Scores);

        int longest = (int)Math.Min(LongestWindow, eeg.Segments.Max(segment => segment.Duration));
        if (longest >= 1)
            WindowLengths = eeg.SelectMvarWindow([.. Enumerable.Range(1, longest).Select(length => (double)length)]).Scores;
    }

    public MvarModel Model { get; }

    public bool IsStable { get; }

    public bool? IsWhite => whole is null ? null : whole.WhiteShare > 0;

    public double? Consistency => whole?.MedianConsistency;

    /// <summary>The scores of the orders from 1: those that chose the order, or else the windows' means.</summary>
    public Dictionary<OrderCriterion, IReadOnlyList<double>>? Criteria { get; private set; }

    public MvarAssessment? Windows { get; }

    public IReadOnlyList<WindowScore>? WindowLengths { get; }

    public List<string> Warnings { get; } = [];

    public IEnumerable<string> AsLines()
    {
        string stability = IsStable ? "stable" : "not stable";
        string whiteness = IsWhite is true ? "white" : "not white";
        string consistency = Consistency is { } percent ? $" Its consistency is {percent:0}%." : "";
        string residuals = whole is null ? "" : $", and its residuals are {whiteness}";
        yield return $"The model of order {Model.Order} is {stability}{residuals}.{consistency}";
        if (Windows?.Windows < windowsInAll)
            yield return $"{Windows.Windows} of its {windowsInAll} windows were checked, spread evenly.";
        if (Windows is not null)
            yield return $"{Windows}";

        if (Criteria is not null)
        {
            yield return $"\nOrder{string.Concat(Criteria.Keys.Select(criterion => $"{criterion,13}"))}";
            for (int index = 0; index < Criteria[OrderCriterion.Aic].Count; index++)
                yield return $"{index + 1,5}{string.Concat(Criteria.Values.Select(scores => $"{scores[index],13:0.000}"))}";
        }

        if (WindowLengths is null)
            yield break;
        yield return "\nWindow   Stationary by the variance ratio";
        foreach (WindowScore score in WindowLengths)
            yield return $"{score.Length,4} s   {score.StationaryShare:0%}";
    }

    // As one window, which is several times as fast as the model's own check.
    private MvarAssessment? CheckWhole(Recording eeg)
    {
        try
        {
            MvarAssessment found = new[] { eeg }.AssessMvar(Model.Order);
            if (found.WhiteShare == 0 && eeg.Segments.Count > 1)
                Warnings.Add("Each stretch between gaps loses its own mean, so short ones alone can make the residuals not white.");
            return found;
        }
        catch (EegException reason)
        {
            Warnings.Add($"The residuals at order {Model.Order} were not checked. {reason.Message}");
            return null;
        }
    }

    private int ChooseOrder(Recording eeg)
    {
        // Every order predicts the same samples, and each stretch between gaps keeps most of its own for that.
        int bearable = eeg.Length / (SamplesForACoefficient * (eeg.Segments.Count + eeg.Channels.Count));
        int highest = Math.Clamp(bearable, 1, HighestOrder);
        OrderSelection orders = eeg.SelectMvarOrder(highest);
        Criteria = Enum.GetValues<OrderCriterion>().ToDictionary(criterion => criterion, orders.Scores);
        if (orders.Best() == highest)
            Warnings.Add($"AIC is least at {highest}, the highest order tried, as is usual for filtered EEG. A higher one may fit better.");
        return orders.Best();
    }
}
