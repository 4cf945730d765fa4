using MathNet.Numerics.Statistics;

namespace Eeg.Connectivity;

/// <summary>How models of one order fare on some windows, each fitted alone, and how other orders would score there.</summary>
public sealed class MvarAssessment
{
    /// <summary>The consistency, in percent, that counts as a pass.</summary>
    public const double GoodConsistency = 85;

    private const int HighestOrder = 20;
    private const double SamplesForACoefficient = 1.5;

    private readonly OrderSelection[] selections;
    private readonly int order;

    internal MvarAssessment(IReadOnlyList<Recording> windows, int order, MvarOptions options)
    {
        int highest = windows.Min(HighestOrderFor);
        var fits = InParallel.Map(windows, window =>
            (Check: window.FitMvar(order, options).CheckQuickly(), Orders: window.SelectMvarOrder(highest, options)));
        double[] consistencies = [.. fits.Select(fit => fit.Check.Consistency).OfType<double>()];

        (this.order, selections, Windows) = (order, Array.ConvertAll(fits, fit => fit.Orders), fits.Length);
        WhiteShare = (double)fits.Count(fit => fit.Check.IsWhite) / Windows;
        StableShare = (double)consistencies.Length / Windows;
        ConsistentShare = (double)consistencies.Count(own => own >= GoodConsistency) / Windows;
        MedianConsistency = consistencies.Length > 0 ? consistencies.Median() : null;
    }

    /// <summary>The number of windows.</summary>
    public int Windows { get; }

    /// <summary>The share of them for which <see cref="MvarCheck.IsWhite"/> holds.</summary>
    public double WhiteShare { get; }

    /// <summary>The share whose models are stable.</summary>
    public double StableShare { get; }

    /// <summary>The share whose models are stable, and have a <see cref="GoodConsistency"/>.</summary>
    public double ConsistentShare { get; }

    /// <summary>That of the stable models, in percent; null if there are none.</summary>
    public double? MedianConsistency { get; }

    /// <summary>The mean score of each order, from 1 to the highest that the windows can bear, or 20. Lower is better.</summary>
    public IReadOnlyList<double> Scores(OrderCriterion criterion)
    {
        IReadOnlyList<double>[] byWindow = Array.ConvertAll(selections, selection => selection.Scores(criterion));
        return [.. byWindow[0].Select((_, index) => byWindow.Average(scores => scores[index]))];
    }

    /// <summary>The order with the lowest mean score.</summary>
    public int BestOrder(OrderCriterion criterion = OrderCriterion.Aic) => Scores(criterion).Index().MinBy(score => score.Item).Index + 1;

    /// <inheritdoc/>
    public override string ToString()
    {
        string median = MedianConsistency is { } percent ? Invariant($" (the median is {percent:0}%)") : "";
        return Invariant($"Of {Windows} windows at order {order}, {WhiteShare:0%} have white residuals, {StableShare:0%} are stable, ")
            + Invariant($"and {ConsistentShare:0%} reach a consistency of {GoodConsistency}%{median}. ")
            + Invariant($"Of the orders up to {Scores(OrderCriterion.Aic).Count}, AIC favours {BestOrder()}, ")
            + Invariant($"and SBC {BestOrder(OrderCriterion.Sbc)}.");
    }

    private static int HighestOrderFor(Recording window)
    {
        // Each stretch between gaps loses its first samples to the lags.
        double bearable = window.Length / (window.Segments.Count + (SamplesForACoefficient * window.Channels.Count));
        return Math.Clamp((int)bearable, 1, HighestOrder);
    }
}
