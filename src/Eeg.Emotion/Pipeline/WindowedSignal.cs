namespace Eeg.Emotion;

/// <summary>A window with its verdict. It is ready for the recipe if it has no fault.</summary>
internal sealed record JudgedWindow(SignalWindow Window, Verdict Verdict)
{
    public Fault? Fault => Verdict.Fault;
}

/// <summary>A preprocessed recording and its windows.</summary>
internal sealed class WindowedSignal(Recording signal, IReadOnlyList<JudgedWindow> allWindows)
{
    public Recording Signal => signal;

    public IReadOnlyList<JudgedWindow> AllWindows => allWindows;

    /// <summary>The windows that are fit to use.</summary>
    public IReadOnlyList<SignalWindow> Windows { get; } =
        [.. allWindows.Where(judged => judged.Fault is null).Select(judged => judged.Window)];

    /// <summary>The preprocessed rest, for a recipe that subtracts it.</summary>
    public Recording? Baseline { get; set; }

    /// <summary>Whose samples these are, for errors. A study puts in the true subject and trial afterwards.</summary>
    public (string Subject, string Trial) Origin { get; set; } = ("unknown", "unknown");

    /// <summary>Stops the making of samples, at the next window.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Whether the windows were finished one by one, and so are not parts of <see cref="Signal"/>.</summary>
    public bool WindowsStandAlone { get; init; }

    /// <summary>One window as a signal of its own, which starts at 0.</summary>
    public static WindowedSignal OfOne(SignalWindow window) =>
        new(window.Signal, [new JudgedWindow(window with { Time = new TimeRange(0, window.Time.Duration) }, Verdict.Usable)]);

    /// <summary>The samples of the usable windows, of which there must be some.</summary>
    public SampleSet Encode(Recipe recipe, ICollection<string> warnings)
    {
        if (!WindowsStandAlone)
            return recipe.Encode(this, warnings);

        SampleSet SamplesOf(SignalWindow window)
        {
            WindowedSignal alone = OfOne(window);
            (alone.Baseline, alone.Cancellation) = (Baseline, Cancellation);
            return recipe.Encode(alone, warnings);
        }

        SampleSet[] parts = [.. Windows.Select(SamplesOf)];
        IEnumerable<Sample> all = parts.Zip(Windows).SelectMany(part => part.First.Select(own => own with { Time = part.Second.Time }));
        return new SampleSet(all, parts[0].Shape, classes: [], parts[0].FeatureNames);
    }

    public WindowedSignal EnsureSomeAreUsable()
    {
        if (Windows.Count > 0)
            return this;

        Fault first = allWindows[0].Fault!;
        throw new EegException($"No window can be used: {first.Text}. {first.RemedyOffline}".TrimEnd());
    }

    public Sample SampleOf(SignalWindow window, ReadOnlyMemory<float> values)
    {
        Cancellation.ThrowIfCancellationRequested();
        return new Sample(values, Origin.Subject, Origin.Trial) { Time = window.Time };
    }

    /// <summary>One sample for each window that is fit to use.</summary>
    public SampleSet Samples(IReadOnlyList<int> shape, Func<SignalWindow, float[]> encode, IReadOnlyList<string>? names = null) =>
        new(Windows.Select(window => SampleOf(window, encode(window))), shape, classes: [], names);

    /// <summary>The same, of named features.</summary>
    public SampleSet Measure(IReadOnlyList<IFeature> features)
    {
        List<Sample> samples = [];
        string[]? names = null;
        foreach (SignalWindow window in Windows)
        {
            FeatureValue[] values = [.. features.SelectMany(feature => feature.Measure(window.Signal))];
            names ??= [.. values.Select(value => value.Name)];
            if (values.Length == 0 || !values.Select(value => value.Name).SequenceEqual(names))
            {
                throw new EegException(
                    $"The window at {window.Time} gave no features, or others than the first. Every window must give the same names.");
            }

            samples.Add(SampleOf(window, Array.ConvertAll(values, value => (float)value.Value)));
        }

        return new SampleSet(samples, [samples[0].Values.Length], classes: [], names);
    }
}
