namespace Eeg.Connectivity;

/// <summary>
/// Fits an MVAR model to each window of a signal and evaluates measures from it. Build it once; it is safe to share between threads,
/// and on one thread a warm least-squares call allocates nothing. A window's values depend on its own samples alone, to the last bit.
/// </summary>
public sealed class ConnectivityPlan
{
    // With shorter steps, merging the shared blocks costs more than summing each window afresh.
    private const int ShortestSharedStep = 16, MostSharedBlocks = 32;

    private readonly int channels;
    private readonly double rate, step;
    private readonly Pool<Worker> workers;

    /// <summary>Makes a plan.</summary>
    /// <param name="channels">Channels in the signal.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="measures">The measures, which share each fit.</param>
    /// <param name="band">The band to average over, or null for a matrix at every frequency.</param>
    /// <param name="options">By default order 10, on windows of 6 s that step by 1 s.</param>
    /// <exception cref="EegException">A window is too short for the order, or the band lies outside the grid.</exception>
    public ConnectivityPlan(
        int channels, double rate, IReadOnlyList<ConnectivityMeasure> measures, Band? band, SlidingOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        ArgumentNullException.ThrowIfNull(measures);
        ArgumentOutOfRangeException.ThrowIfZero(measures.Count);
        options ??= new();
        if (!(rate > 0 && options.Window * rate is >= 1 and < int.MaxValue && options.Step * rate is >= 1 and < int.MaxValue))
        {
            throw new ArgumentException(
                Invariant($"A window of {options.Window} s every {options.Step} s at {rate} Hz: both must be at least one sample."));
        }

        (this.channels, this.rate, this.step, WindowLength) = (channels, rate, options.Step, (int)Math.Round(options.Window * rate));
        (int order, MvarOptions fit) = (options.Order, options.Fit.Checked());
        SampleBudget.Check(channels, order, WindowLength, 1, rate);
        double[] grid = FrequencyGrid.Of(options.Frequencies, rate);
        ConnectivityMeasure[] wanted = [.. measures];
        (Frequencies, Warnings) = (grid.AsReadOnly(), [.. SampleBudget.Warnings(channels, order, WindowLength - order)]);
        ValuesPerWindow = checked(wanted.Length * (band is null ? grid.Length : 1) * channels * channels);

        int step = (int)StartOf(1), blocks = ((WindowLength - order - 1) / step) + 1;
        bool share = Math.Abs(step - (this.step * rate)) < 1e-9 && step >= ShortestSharedStep && blocks is > 1 and <= MostSharedBlocks;
        workers = new(() => new(
            new(channels, order, rate, grid, wanted, band),
            new(channels, order, fit, share ? new(channels, order, 1, step, blocks) : new(channels, order))));

        // Making the first worker checks the measures and the band.
        workers.Rent().Dispose();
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
        int count = length < WindowLength ? 0 : (int)((length - WindowLength) / (step * rate));
        while (StartOf(count) + WindowLength <= length)
            count++;
        return count;
    }

    /// <summary>Computes every window, and returns how many were regularised.</summary>
    /// <param name="signal">Channel-major samples, at least one window long.</param>
    /// <param name="destination">
    /// Receives [window, measure, frequency, target, source]: <see cref="ValuesPerWindow"/> for each window.
    /// </param>
    /// <param name="threads">How many threads share the windows.</param>
    /// <exception cref="EegException">No window fits, or a sample is NaN or infinite.</exception>
    public int Compute(ReadOnlySpan<float> signal, Span<double> destination, int threads = 1) => Compute(signal, destination, [], threads);

    internal int Compute(ReadOnlySpan<float> signal, Span<double> destination, Span<FitNotes> notes, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        if (signal.Length % channels != 0)
            throw new ArgumentException($"{signal.Length} samples cannot be shared equally among {channels} channels.", nameof(signal));
        int windows = CountWindows(signal.Length / channels);
        if (windows == 0)
            throw TooShort(signal.Length / channels);
        if (destination.Length != (long)windows * ValuesPerWindow)
        {
            throw new ArgumentException(
                $"The destination holds {destination.Length} values, but {windows} windows need {(long)windows * ValuesPerWindow}.",
                nameof(destination));
        }

        return threads == 1 || windows == 1
            ? Run(signal, destination, notes, .., [])
            : RunInParallel(signal, destination, windows, Math.Min(threads, windows));
    }

    internal long StartOf(int window) => (long)Math.Round(window * step * rate);

    internal EegException TooShort(int length) => new(Invariant(
        $"A window of {WindowLength / rate:0.###} s does not fit: the longest unbroken stretch is {length / rate:0.###} s. Shorten it."));

    // A thread works up through its own part of the windows, and then down through any that the others have not yet taken.
    private int Run(ReadOnlySpan<float> signal, Span<double> destination, Span<FitNotes> notes, Range part, Span<int> taken)
    {
        using Pool<Worker>.Lease lease = workers.Rent();
        (MeasureKernel kernel, MvarFitter fitter) = lease.Item;
        fitter.Equations.Forget();
        int windows = destination.Length / ValuesPerWindow, regularised = 0;
        (int first, int own) = part.GetOffsetAndLength(windows);
        for (int turn = 0; turn < windows; turn++)
        {
            int window = turn < own ? first + turn : (first + own - 1 - turn + windows) % windows;
            if (!taken.IsEmpty && Interlocked.Exchange(ref taken[window], 1) == 1)
                continue;

            fitter.Clear();
            fitter.Add(new(signal, signal.Length / channels, (int)StartOf(window), WindowLength));
            fitter.Solve();
            kernel.Compute(fitter.Model, destination.Slice(window * ValuesPerWindow, ValuesPerWindow));
            regularised += fitter.Model.Regularisation.IsApplied ? 1 : 0;
            if (!notes.IsEmpty)
                notes[window] = fitter.Notes();
        }

        return regularised;
    }

    private unsafe int RunInParallel(ReadOnlySpan<float> signal, Span<double> destination, int windows, int threads)
    {
        (int samples, int values, int regularised, int[] taken) = (signal.Length, destination.Length, 0, new int[windows]);
        fixed (float* pinnedSignal = signal)
        fixed (double* pinnedDestination = destination)
        {
            float* input = pinnedSignal;
            double* output = pinnedDestination;
            try
            {
                Parallel.For(0, threads, thread =>
                {
                    Range part = (int)((long)windows * thread / threads)..(int)(windows * (thread + 1L) / threads);
                    Interlocked.Add(ref regularised, Run(new(input, samples), new(output, values), [], part, taken));
                });
            }
            catch (AggregateException failures) when (failures.InnerException is EegException cause)
            {
                throw new EegException(cause.Message, cause);
            }
        }

        return regularised;
    }

    private sealed record Worker(MeasureKernel Kernel, MvarFitter Fitter);
}
