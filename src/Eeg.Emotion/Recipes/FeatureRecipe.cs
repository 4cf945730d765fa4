namespace Eeg.Emotion;

/// <summary>A recipe that measures named features of each window.</summary>
public abstract record FeatureRecipe : Recipe
{
    private protected FeatureRecipe(string name, Preset preset)
        : base(name, preset)
    {
    }

    /// <summary>
    /// Whether each person's features are z-scored on their own unlabelled recordings, or centred on their rest. By default neither.
    /// </summary>
    [Learning]
    public Calibration Calibration { get; init => field = Ensure.Defined(value); }

    /// <inheritdoc cref="TangentSpaceRecipe.CalibrationSeconds"/>
    [Learning]
    [Unset("all")]
    public double? CalibrationSeconds { get; init => field = Ensure.Positive(value); }

    internal sealed override CalibrationOptions CalibrationOptions =>
        new(Calibration, CalibrationSeconds, Calibration == Calibration.Rest ? new CentringStep() : new Standardise());

    internal sealed override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        IReadOnlyList<IFeature> features = FeaturesOf(windowed.Signal, warnings);
        List<Sample> samples = [];
        string[]? names = null;
        foreach (SignalWindow window in windowed.Windows)
        {
            FeatureValue[] values = [.. features.SelectMany(feature => feature.Measure(window.Signal))];
            names ??= [.. values.Select(value => value.Name)];
            if (values.Length == 0 || !values.Select(value => value.Name).SequenceEqual(names))
            {
                throw new EegException(
                    $"The window at {window.Time} gave no features, or others than the first. Every window must give the same names.");
            }

            samples.Add(windowed.SampleOf(window, Array.ConvertAll(values, value => (float)value.Value)));
        }

        return new SampleSet(samples, [samples[0].Values.Length], classes: [], names);
    }

    private protected abstract IReadOnlyList<IFeature> FeaturesOf(Recording signal, ICollection<string> warnings);
}
