using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>
/// How each EEG channel's wavelet energy is shared among alpha, beta and gamma, as in Aracena et al. (2015): <c>F3.alpha.ree</c>.
/// Gamma is the level nearest to 32-64 Hz, and beta and alpha are the next two: levels 1, 2 and 3 at 128 Hz, and 2, 3 and 4 at 256 Hz.
/// </summary>
public sealed record WaveletEnergy : IFeature
{
    private static readonly string[] Bands = ["alpha", "beta", "gamma"];

    /// <summary>The forms in which to give each share; by default all three.</summary>
    public IReadOnlyList<EnergyForm> Forms { get; init => field = Ensure.SomeItems(value); } = Enum.GetValues<EnergyForm>();

    /// <summary>The order of the Daubechies wavelet; by default 4.</summary>
    public int Order { get; init; } = 4;

    /// <inheritdoc/>
    public IEnumerable<FeatureValue> Measure(Recording window) =>
        Measuring.PerChannel(
            window, [.. Bands.SelectMany(band => Forms.Select(form => $"{band}.{form.ToString().ToLowerInvariant()}"))], Shares);

    private double[] Shares(Channel channel)
    {
        int gamma = (int)Math.Round(Math.Log2(channel.Rate / 64));
        if (gamma < 1)
        {
            throw new EegException(Invariant(
                $"Channel {channel.Name} is at {channel.Rate} Hz, too slow to hold a gamma level. It needs 91 Hz or more."));
        }

        WaveletDecomposition transform = channel.Dwt(gamma + 2, Order);
        double[] energies = [.. Bands.Select((_, band) => TensorPrimitives.SumOfSquares(transform.Detail(gamma + 2 - band).Span))];
        double total = energies.Sum();
        return [.. energies.SelectMany(_ => Forms, (energy, form) => form switch
        {
            EnergyForm.Ree => energy / total,
            EnergyForm.Lree => Math.Log10(energy / total),
            EnergyForm.Alree => Math.Abs(Math.Log10(energy / total)),
            _ => throw new ArgumentException($"{form} is no form of wavelet energy."),
        })];
    }
}
