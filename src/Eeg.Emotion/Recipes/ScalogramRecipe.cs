using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>
/// <c>scalogram-svm</c> (Bagherzadeh et al. 2023): one scalogram for each channel and trial fine-tunes an image network,
/// and one of its layers feeds an SVM. It starts from the frontal and parietal regions, that paper's choice for DEAP.
/// </summary>
public sealed record ScalogramRecipe : ImageRecipe
{
    private readonly IReadOnlyList<Region>? presetRegions;

    internal ScalogramRecipe(Preset preset)
        : base("scalogram-svm", preset)
    {
        (Regions, Head, Epochs) = ([Region.Frontal, Region.Parietal], Head.Svm, 20);
        presetRegions = Regions;
        if (preset == Preset.Quick)
            (Rate, Columns, ImageSize, Epochs, SamplesPerEpoch, TapRows, TapColumns) = (UsualRate, 64, 64, 2, 256, 14, 1);
    }

    /// <summary>The wavelet.</summary>
    public Wavelet Wavelet { get; init; }

    /// <summary>The number of equal stretches of time that the magnitudes are averaged over.</summary>
    public int Columns { get; init => field = Valid.Positive(value); } = 224;

    internal override MatrixAxes Axes => new(
        "Magnitude (µV)",
        "Frequency (Hz)",
        new CwtPlan(Rate!.Value, 64, Options).Frequencies is var rows
            ? [.. Enumerable.Range(0, 7).Select(label => Invariant($"{rows[0] * Math.Pow(rows[^1] / rows[0], label / 6.0):G2}"))]
            : [],
        Window is null ? "Time (% of the trial)" : "Time (% of the window)",
        ["0", "25", "50", "75", "100"]);

    private protected override Interpolation Enlargement => Interpolation.Smooth;

    private CwtOptions Options => PassBand is { } band
        ? new() { Wavelet = Wavelet, HighestFrequency = band.High, LowestFrequency = Math.Max(0.5, band.Low) }
        : new() { Wavelet = Wavelet };

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings)
    {
        bool hasRegions = (Channels ?? data.Channels.Select(channel => channel.Name)).Any(
            name => Electrode.Find(name)?.Region is Region.Frontal or Region.Parietal);
        if (hasRegions || !ReferenceEquals(Regions, presetRegions))
            return this;
        warnings.Add("There is no frontal or parietal electrode, so all channels are used.");
        return this with { Regions = null };
    }

    internal override SampleSet Encode(Prepared prepared, ICollection<string> warnings)
    {
        List<Sample> samples = [];
        foreach (SignalWindow window in prepared.Windows)
        {
            Recording signal = window.Signal;
            CwtPlan plan = Plans.Get((signal.Rate, signal.Length, Options), () => new CwtPlan(signal.Rate, signal.Length, Options));
            foreach (Channel channel in signal.Channels)
            {
                float[] magnitudes = new float[plan.Frequencies.Count * Columns];
                plan.Magnitudes(channel.Samples.Span, Columns, magnitudes);
                samples.Add(prepared.SampleOf(window, magnitudes) with { Channel = channel.StandardName });
            }
        }

        return new(samples, [samples[0].Values.Length / Columns, Columns], []);
    }
}
