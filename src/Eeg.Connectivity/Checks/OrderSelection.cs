namespace Eeg.Connectivity;

/// <summary>A rule that weighs a model's fit against its k = order x channels² coefficients, given T predicted samples.</summary>
public enum OrderCriterion
{
    /// <summary>Akaike's: ln det Σ + 2 k / T.</summary>
    Aic,

    /// <summary>Schwarz's Bayesian criterion: ln det Σ + k ln(T) / T. It chooses the lowest orders.</summary>
    Sbc,

    /// <summary>Hannan and Quinn's: ln det Σ + 2 k ln(ln T) / T.</summary>
    HannanQuinn,

    /// <summary>The logarithm of the final prediction error: ln det Σ + M ln((T + k / M) / (T - k / M)) for M channels.</summary>
    Fpe,
}

/// <summary>Scores of the orders from 1 to a maximum. All predict the same samples, those after the first maximum-order ones.</summary>
public sealed class OrderSelection
{
    private readonly (double LogDeterminant, int Rank, int Count, int PerChannel)[] fits;

    internal OrderSelection(UnbrokenSignals data, int maxOrder, MvarOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxOrder, 1);
        MvarFitter largest = data.Fit(maxOrder, options);
        fits = [.. Enumerable.Range(1, maxOrder).Select(order =>
        {
            MvarFitter fitter = order == maxOrder ? largest : data.Fit(order, options, skip: maxOrder - order);
            var noise = new NoiseModel(fitter.Model, largest.Empty);
            return (noise.LogDeterminant, noise.Rank, fitter.Equations.Count, (order * noise.Rank) + (options.Intercept ? 1 : 0));
        })];
    }

    /// <summary>The score of each order, starting with order 1. Lower is better.</summary>
    public IReadOnlyList<double> Scores(OrderCriterion criterion) =>
        [.. fits.Select(fit => fit.LogDeterminant + (fit.Rank * criterion switch
        {
            OrderCriterion.Aic => 2.0 * fit.PerChannel / fit.Count,
            OrderCriterion.Sbc => fit.PerChannel * Math.Log(fit.Count) / fit.Count,
            OrderCriterion.HannanQuinn => 2 * fit.PerChannel * Math.Log(Math.Log(fit.Count)) / fit.Count,
            OrderCriterion.Fpe => Math.Log((double)(fit.Count + fit.PerChannel) / (fit.Count - fit.PerChannel)),
            _ => throw new ArgumentOutOfRangeException(nameof(criterion), criterion, "This is no criterion."),
        }))];

    /// <summary>
    /// The order with the lowest score. If it is the maximum, as is common for filtered EEG, a higher one may score better still.
    /// </summary>
    public int Best(OrderCriterion criterion = OrderCriterion.Aic) => Scores(criterion).Index().MinBy(score => score.Item).Index + 1;
}
