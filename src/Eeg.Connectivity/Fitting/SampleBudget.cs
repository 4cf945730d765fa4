namespace Eeg.Connectivity;

/// <summary>Whether there are enough samples for a model.</summary>
internal static class SampleBudget
{
    private const int MostUnknowns = 16_384, AdvisedPerParameter = 10;

    /// <summary>Refuses a model whose residuals could not span the channels. Each stretch loses its first samples to the lags.</summary>
    public static void Check(int channels, int order, long samples, int stretches, double rate)
    {
        if (order < 1)
            throw new ArgumentException(Invariant($"The order is {order}; it must be 1 or more."), nameof(order));

        long needed = (channels * (order + 1L)) + ((long)order * stretches) + 1;
        long highest = (samples - channels - 1) / (channels + stretches);
        if (samples < needed)
        {
            string lower = highest >= 1 ? Invariant($", an order of at most {highest},") : "";
            throw new EegException(
                Invariant($"{samples} samples ({samples / rate:0.###} s) are too few for order {order} on {channels} channels, ")
                + Invariant($"which needs at least {needed} ({needed / rate:0.###} s). Use a longer window{lower} or fewer channels."));
        }

        if (channels * (order + 1L) > MostUnknowns)
        {
            throw new EegException(
                Invariant($"Order {order} on {channels} channels is too large: keep channels x (order + 1) within {MostUnknowns}."));
        }
    }

    /// <summary>A warning when there are fewer than ten values, counting all channels, for each coefficient.</summary>
    public static IEnumerable<string> Warnings(int channels, int order, long times)
    {
        double perParameter = Math.Floor(10.0 * times / channels / order) / 10;
        if (perParameter < AdvisedPerParameter)
        {
            yield return Invariant(
                $"There are only {perParameter:0.#} samples per parameter, and {AdvisedPerParameter} or more are advised, ")
                + "so the estimates are noisy. A longer window, a lower order, fewer channels or a ridge would steady them.";
        }
    }
}
