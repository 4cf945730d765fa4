namespace Eeg.Connectivity;

/// <summary>
/// Fits an MVAR model to each window of a signal and evaluates measures from it. Build it once; it is safe to share between threads,
/// and on one thread a warm call allocates nothing. A window's values depend on its own samples alone, to the last bit.
/// </summary>
public sealed class ConnectivityPlan
{
    // With shorter steps, merging the shared blocks costs more than summing each window afresh.
    private const int ShortestSharedStep = 16, MostSharedBlocks = 32;

    private readonly int _channels;
    private readonly double _rate, _step;
    private readonly Pool<Worker> _workers;

    /// <summary>Makes a plan.</summary>
    /// <param name="channels">Channels in the signal.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="measures">The measures, which share each fit.</param>
    /// <param name="band">The band to average over, or null for a matrix at every frequency.</param>
    /// <param name="options">By default order 10, on windows of 6 s that step by 1 s.</param>
    /// <exception cref="EegException">A window is too short for the order, or the band lies outside the grid.</exception>
    public ConnectivityPlan(int channels, double rate, IReadOnlyList<ConnectivityMeasure> measures, Band? band, SlidingOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        ArgumentNullException.ThrowIfNull(measures);
        ArgumentOutOfRangeException.ThrowIfZero(measures.Count);
        options ??= new();
        if (!(rate > 0 && options.Window * rate is >= 1 and < int.MaxValue && options.Step * rate is >= 1 and < int.MaxValue))
            throw new ArgumentException(Invariant($"A window of {options.Window} s every {options.Step} s at {rate} Hz: both must be at least one sample."));

        (_channels, _rate, _step, WindowLength) = (channels, rate, options.Step, (int)Math.Round(options.Window * rate));
        (int order, MvarOptions fit) = (options.Order, options.Fit.Checked());
        SampleBudget.Check(channels, order, WindowLength, 1, rate);
        double[] grid = FrequencyGrid.Of(options.Frequencies, rate);
        ConnectivityMeasure[] wanted = [.. measures];
        (Frequencies, Warnings) = (grid.AsReadOnly(), [.. SampleBudget.Warnings(channels, order, WindowLength - order)]);
        ValuesPerWindow = checked(wanted.Length * (band is null ? grid.Length : 1) * channels * channels);

        int step = (int)StartOf(1), blocks = ((WindowLength - order - 1) / step) + 1;
        bool share = Math.Abs(step - (_step * rate)) < 1e-9 && step >= ShortestSharedStep && blocks is > 1 and <= MostSharedBlocks;
        _workers = new(() => new(
            new(channels, order, rate, grid, wanted, band),
            new(channels, order, fit, share ? new(channels, order, 1, step, blocks) : new(channels, order)),
            share));

        // Making the first worker checks the measures and the band.
        _workers.Rent().Dispose();
    }

    /// <summary>Samples in a window.</summary>
    public int WindowLength { get; }

    /// <summary>Values written for each window: measures x frequencies x channels x channels, with one frequency for a band.</summary>
    public int ValuesPerWindow { get; }

    /// <inheritdoc cref="ConnectivitySpectrum.Frequencies"/>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>Reasons to doubt every fit of this plan, such as too few samples per parameter.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The whole windows in a signal with <paramref name="length"/> samples in each channel.</summary>
    public int CountWindows(int length)
    {
        int count = length < WindowLength ? 0 : (int)((length - WindowLength) / (_step * _rate));
        while (StartOf(count) + WindowLength <= length)
            count++;
        return count;
    }

    /// <summary>Computes every window, and returns how many were regularised.</summary>
    /// <param name="signal">Channel-major samples, at least one window long.</param>
    /// <param name="destination">Receives [window, measure, frequency, target, source]: <see cref="ValuesPerWindow"/> for each window.</param>
    /// <param name="threads">How many threads share the windows.</param>
    /// <exception cref="EegException">No window fits, or a sample is NaN or infinite.</exception>
    public int Compute(ReadOnlySpan<float> signal, Span<double> destination, int threads = 1) => Compute(signal, destination, [], threads);

    internal int Compute(ReadOnlySpan<float> signal, Span<double> destination, Span<Regularisation> applied, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        if (signal.Length % _channels != 0)
            throw new ArgumentException($"{signal.Length} samples cannot be shared equally among {_channels} channels.", nameof(signal));
        int windows = CountWindows(signal.Length / _channels);
        if (windows == 0)
            throw TooShort(signal.Length / _channels);
        if (destination.Length != (long)windows * ValuesPerWindow)
        {
            throw new ArgumentException(
                $"The destination holds {destination.Length} values, but {windows} windows need {(long)windows * ValuesPerWindow}.", nameof(destination));
        }

        return threads == 1 || windows == 1
            ? Run(signal, 0, windows, destination, applied)
            : RunInParallel(signal, windows, destination, Math.Min(threads, windows));
    }

    internal long StartOf(int window) => (long)Math.Round(window * _step * _rate);

    internal EegException TooShort(int length) => new(Invariant(
        $"A window of {WindowLength / _rate:0.###} s does not fit: the longest unbroken stretch is {length / _rate:0.###} s. Use a shorter window."));

    private int Run(ReadOnlySpan<float> signal, int first, int end, Span<double> destination, Span<Regularisation> applied)
    {
        using Pool<Worker>.Lease lease = _workers.Rent();
        (MeasureKernel kernel, MvarFitter fitter, bool share) = lease.Item;
        int regularised = 0;
        for (int window = first; window < end; window++)
        {
            if (window == first || !share)
                fitter.Equations.Forget();
            fitter.Equations.Clear();
            fitter.Equations.Add(new(signal, signal.Length / _channels, (int)StartOf(window), WindowLength));
            fitter.Solve();
            kernel.Compute(fitter.Model, destination.Slice(window * ValuesPerWindow, ValuesPerWindow));
            regularised += fitter.Model.Regularisation.IsApplied ? 1 : 0;
            if (!applied.IsEmpty)
                applied[window] = fitter.Model.Regularisation;
        }

        return regularised;
    }

    private unsafe int RunInParallel(ReadOnlySpan<float> signal, int windows, Span<double> destination, int threads)
    {
        (int samples, int values, int regularised) = (signal.Length, destination.Length, 0);
        fixed (float* pinnedSignal = signal)
        fixed (double* pinnedDestination = destination)
        {
            float* input = pinnedSignal;
            double* output = pinnedDestination;
            try
            {
                Parallel.For(0, threads, part =>
                {
                    int first = (int)((long)windows * part / threads), end = (int)(windows * (part + 1L) / threads);
                    Interlocked.Add(ref regularised, Run(new(input, samples), first, end, new(output, values), []));
                });
            }
            catch (AggregateException failures) when (failures.InnerException is EegException cause)
            {
                throw new EegException(cause.Message, cause);
            }
        }

        return regularised;
    }

    private sealed record Worker(MeasureKernel Kernel, MvarFitter Fitter, bool SharesBlocks);
}
