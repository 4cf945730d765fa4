using System.Buffers;

namespace Eeg.Connectivity;

/// <summary>The connectivity in one window.</summary>
/// <param name="Time">Where the window lay in the recording.</param>
/// <param name="Matrix">The measure, averaged over the band.</param>
public sealed record ConnectivityWindow(TimeRange Time, ConnectivityMatrix Matrix);

/// <summary>A band's connectivity in each window of a recording.</summary>
public sealed class ConnectivitySeries
{
    internal ConnectivitySeries(Recording recording, ConnectivityMeasure measure, Band band, SlidingOptions options)
    {
        var names = new ChannelNames(recording.EnsureFinite());
        ConnectivityPlan plan = PlanFor(names.Count, recording.Rate, measure, band, options);
        IReadOnlyList<SignalWindow> stretches = recording.SplitAtGaps();
        if (stretches.All(stretch => plan.CountWindows(stretch.Signal.Length) == 0))
            throw plan.TooShort(stretches.Max(stretch => stretch.Signal.Length));

        List<string> warnings = [.. UnbrokenSignals.WarningsAbout(recording), .. plan.Warnings];
        List<ConnectivityWindow> windows = [];
        int size = plan.ValuesPerWindow, dependent = 0;
        foreach ((TimeRange time, Recording signal) in stretches.Where(stretch => plan.CountWindows(stretch.Signal.Length) > 0))
        {
            var notes = new FitNotes[plan.CountWindows(signal.Length)];
            double[] values = new double[checked(notes.Length * size)];
            Compute(plan, signal, values, notes);
            dependent += notes.Count(note => note.NearlyDependent);
            windows.AddRange(notes.Select((note, index) => new ConnectivityWindow(
                new(time.Start + (plan.StartOf(index) / signal.Rate), plan.WindowLength / signal.Rate),
                new(names, values.AsMemory(index * size, size), measure, note.Regularisation, [.. warnings, .. note.Warnings()]))));
        }

        (Windows, Frequencies) = (windows.AsReadOnly(), plan.Frequencies);
        RegularisedCount = windows.Count(window => window.Matrix.Regularisation.IsApplied);
        if (RegularisedCount > 0)
        {
            Regularisation most = windows.Select(window => window.Matrix.Regularisation).Aggregate((left, right) => left.Max(right));
            warnings.Add(Invariant($"{RegularisedCount} of {windows.Count} windows were regularised, at most with: {most}."));
        }

        if (dependent > 0)
            warnings.Add(Invariant($"In {dependent} of {windows.Count} windows: {FitNotes.DependenceWarning}"));
        Warnings = warnings.AsReadOnly();
    }

    /// <summary>The windows, in order.</summary>
    public IReadOnlyList<ConnectivityWindow> Windows { get; }

    /// <inheritdoc cref="ConnectivitySpectrum.Frequencies"/>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>How many windows were regularised. Each matrix says how.</summary>
    public int RegularisedCount { get; }

    /// <inheritdoc cref="MvarModel.Warnings"/>
    public IReadOnlyList<string> Warnings { get; }

    private static void Compute(ConnectivityPlan plan, Recording signal, double[] values, FitNotes[] notes)
    {
        int length = signal.Length, count = checked(length * signal.Channels.Count);
        float[] samples = ArrayPool<float>.Shared.Rent(count);
        foreach (var (index, channel) in signal.Channels.Index())
            channel.Samples.CopyTo(samples.AsMemory(index * length));
        plan.Compute(samples.AsSpan(0, count), values, notes, threads: 1);
        ArrayPool<float>.Shared.Return(samples);
    }

    private static ConnectivityPlan PlanFor(int channels, double rate, ConnectivityMeasure measure, Band band, SlidingOptions options)
    {
        // The grid counts by its values, since its owner may change the list.
        string? grid = options.Frequencies is null ? null : string.Join(" ", options.Frequencies);
        var key = (channels, rate, measure, band, options with { Frequencies = null }, grid);
        return PlanCache.GetOrBuild(key, () => new ConnectivityPlan(channels, rate, [measure], band, options));
    }
}
