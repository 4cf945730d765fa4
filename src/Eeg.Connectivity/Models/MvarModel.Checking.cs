using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity;

public sealed partial class MvarModel
{
    // Long enough that the simulation's own scatter costs only a few points of consistency.
    private const int ConsistencySamples = 1 << 16;

    private const int LongestSettling = 1 << 17;

    /// <summary>Whether every disturbance dies away. The measures of an unstable model mean nothing. It is faster than a check.</summary>
    public bool IsStable() => ModelMemory.SamplesToForget(Parameters) is not null;

    private int UsualLags => Order + 10;

    /// <summary>
    /// Tests the model's whiteness, consistency and stability. It takes about a second for 32 channels at order 10.
    /// </summary>
    /// <param name="lags">The lags examined, which must exceed the order; by default the order plus 10.</param>
    /// <param name="seed">The seed of the simulation whose correlations stand for the model's.</param>
    /// <exception cref="EegException">The signal is too short for the lags, is flat, or is predicted exactly.</exception>
    public MvarCheck Check(int? lags = null, int seed = 0)
    {
        int examined = lags ?? UsualLags;
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(examined, Order, nameof(lags));
        AlignedMatrix[] signals = SignalsFor(examined);
        var (statistic, freedom, p) = Diagnostics.LjungBox(Parameters, new NoiseModel(Parameters, empty).Basis, signals, examined);
        double? consistency = radius.Value < 1 ? Diagnostics.Consistency(signals, Run(ConsistencySamples, seed), examined) : null;
        return new(statistic, freedom, p, consistency, radius.Value);
    }

    /// <summary>
    /// Drives the model with Gaussian noise. The result has the channels, rate and units of the signal fitted, and mean 0.
    /// </summary>
    /// <param name="duration">Seconds to simulate, after the start-up has died away.</param>
    /// <param name="seed">The seed of the noise.</param>
    /// <exception cref="EegException">The model is unstable.</exception>
    public Recording Simulate(double duration, int seed)
    {
        if (!(duration * Rate >= 1 && duration * Rate * AlignedMatrix.Pad(Names.Count) < 1 << 30))
        {
            throw new ArgumentException(
                Invariant($"Cannot simulate {duration} s: give from one sample to 2^30 values in all."), nameof(duration));
        }

        if (radius.Value >= 1)
        {
            throw new EegException(Invariant(
                $"The model is unstable (spectral radius {radius.Value:0.#####}). Fit it by Vieira-Morf, or with a ridge."));
        }

        AlignedMatrix signal = Run((int)Math.Round(duration * Rate), seed);
        return new(data.Stretches[0].Channels.Select((channel, index) =>
            channel.WithSamples(Enumerable.Range(0, signal.Rows).Select(at => (float)(signal[at, index] / scales[index])).ToArray())));
    }

    /// <summary>Tests each link against surrogates, in which every channel keeps its spectrum but gets phases of its own.</summary>
    /// <param name="measure">The measure.</param>
    /// <param name="band">The band that it is averaged over.</param>
    /// <param name="options">By default 999 surrogates and a false discovery rate of 5%.</param>
    /// <param name="progress">Receives the share of the surrogates done.</param>
    /// <param name="cancellationToken">Stops the test between surrogates.</param>
    /// <exception cref="EegException">The band lies outside the grid.</exception>
    public LinkSignificance TestLinks(
        ConnectivityMeasure measure,
        Band band,
        SurrogateOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        new(this, data.Usable(Order), measure, band, options ?? new(), progress, cancellationToken);

    /// <summary>What <see cref="Check"/> finds, without the spectral radius or a simulation, and several times as fast.</summary>
    internal (bool IsWhite, double? Consistency) CheckQuickly(int? lags = null)
    {
        const int FewestFrequencies = 128, MostFrequencies = 1024;
        int examined = lags ?? UsualLags;
        AlignedMatrix[] signals = SignalsFor(examined);
        var (statistic, freedom, p) = Diagnostics.LjungBox(Parameters, new NoiseModel(Parameters, empty).Basis, signals, examined);
        double? consistency = ModelMemory.SamplesToForget(Parameters) is { } memory
            ? Diagnostics.Consistency(signals, Parameters, Math.Clamp(memory, FewestFrequencies, MostFrequencies), examined)
            : null;
        return (new MvarCheck(statistic, freedom, p, consistency, SpectralRadius: 0).IsWhite, consistency);
    }

    private AlignedMatrix[] SignalsFor(int lags)
    {
        AlignedMatrix[] signals = [.. data.Usable(Order).Select(Prepared)];
        int residuals = signals.Max(signal => signal.Rows) - Order;
        return lags < residuals ? signals : throw new EegException(
            Invariant($"{lags} lags are too many for {residuals} residuals. Use fewer lags, or a longer window."));
    }

    private AlignedMatrix Prepared(Recording recording)
    {
        SignalSlice stretch = SignalSlice.Of(recording);
        double[] means = new double[Names.Count];
        for (int channel = 0; channel < means.Length; channel++)
            means[channel] = stretch.Moments(channel).Mean;
        AlignedMatrix signal = stretch.ByTime(means);
        for (int at = 0; at < signal.Rows; at++)
            TensorPrimitives.Multiply(signal.Row(at), scales, signal.Row(at));
        return signal;
    }

    private AlignedMatrix Run(int length, int seed)
    {
        // One row holds the past, oldest first, and then the noise sources; one matrix turns it into the next sample.
        int channels = Names.Count, past = channels * Order;
        Matrix<double> weights = new NoiseModel(Parameters, empty).Mixing;
        for (int lag = 1; lag <= Order; lag++)
            weights = (-Parameters.Lag(lag).ToMatrix(channels, channels)).Append(weights);

        AlignedMatrix step = weights.Transpose().ToTable(), state = new(1, step.Rows), signal = new(length, channels);
        Span<double> values = state.Row(0);
        var random = new Random(seed);
        int settling = Order + (int)Math.Min(LongestSettling, Math.Log(1e-6) / Math.Log(radius.Value));
        for (int at = -settling; at < length; at++)
        {
            foreach (ref double source in values[past..])
                source = random.NextGaussian();
            Product.Set(signal.From(Math.Max(0, at), 0), state, step, 1, channels, step.Rows);
            values[channels..past].CopyTo(values);
            signal.Row(Math.Max(0, at)).CopyTo(values[(past - channels)..]);
        }

        return signal;
    }
}
