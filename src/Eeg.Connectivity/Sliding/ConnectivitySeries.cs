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
        var plan = new ConnectivityPlan(names.Count, recording.Rate, [measure], band, options);
        IReadOnlyList<Window> stretches = recording.SplitAtGaps();
        if (stretches.All(stretch => plan.CountWindows(stretch.Signal.Length) == 0))
            throw plan.TooShort(stretches.Max(stretch => stretch.Signal.Length));

        List<string> warnings = [.. TrainingData.WarningsAbout(recording), .. plan.Warnings];
        IReadOnlyList<string> shared = [.. warnings];
        List<ConnectivityWindow> windows = [];
        foreach ((TimeRange time, Recording signal) in stretches.Where(stretch => plan.CountWindows(stretch.Signal.Length) > 0))
        {
            var applied = new Regularisation[plan.CountWindows(signal.Length)];
            double[] values = new double[checked(applied.Length * plan.ValuesPerWindow)];
            plan.Compute(signal.ToArray(), values, applied, threads: 1);
            windows.AddRange(applied.Select((regularisation, index) => new ConnectivityWindow(
                new(time.Start + (plan.StartOf(index) / signal.Rate), plan.WindowLength / signal.Rate),
                new(names, values.AsMemory(index * plan.ValuesPerWindow, plan.ValuesPerWindow), measure, regularisation, shared))));
        }

        (Windows, Frequencies) = (windows.AsReadOnly(), plan.Frequencies);
        RegularisedCount = windows.Count(window => window.Matrix.Regularisation.IsApplied);
        if (RegularisedCount > 0)
        {
            Regularisation most = windows.Select(window => window.Matrix.Regularisation).Aggregate((left, right) => left.Max(right));
            warnings.Add(Invariant($"{RegularisedCount} of {windows.Count} windows were regularised, at most with: {most}."));
        }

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
}
