using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>
/// <c>scalogram-svm</c> (Bagherzadeh et al. 2023): one scalogram for each channel and trial fine-tunes an image network,
/// and one of its layers feeds an SVM. It starts from the frontal and parietal regions, that paper's choice for DEAP.
/// </summary>
public sealed record ScalogramRecipe : ImageRecipe
{
    private const int FrequencyLabels = 7;

    private static readonly Region[] PresetRegions = [Region.Frontal, Region.Parietal];

    internal ScalogramRecipe(Preset preset)
        : base("scalogram-svm", preset)
    {
        Regions = PresetRegions;
        Head = Head.Svm;
        Epochs = 20;
        if (preset == Preset.Quick)
        {
            Rate = UsualRate;
            Columns = 64;
            ImageSize = 64;
            Epochs = 2;
            SamplesPerEpoch = 256;
            TapRows = 14;
            TapColumns = 1;
        }
    }

    /// <summary>The wavelet of the transform; by default Morse, as in the paper.</summary>
    public Wavelet Wavelet { get; init; }

    /// <summary>The number of equal stretches of time that the magnitudes are averaged over.</summary>
    public int Columns { get; init => field = Ensure.Positive(value); } = 224;

    internal override MatrixAxes Axes => new(
        "Magnitude (µV)",
        "Frequency (Hz)",
        SpreadFrequencies(),
        Window is null ? "Time (% of the trial)" : "Time (% of the window)",
        ["0", "25", "50", "75", "100"]);

    private protected override Interpolation Enlargement => Interpolation.Smooth;

    private CwtOptions Options => PassBand is { } band
        ? new CwtOptions { Wavelet = Wavelet, HighestFrequency = band.High, LowestFrequency = Math.Max(0.5, band.Low) }
        : new CwtOptions { Wavelet = Wavelet };

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings)
    {
        // Only the paper's pair of regions gives way. Any other choice that finds no electrode is an error.
        bool isPresetPair = Regions is not null && Regions.Order().SequenceEqual(PresetRegions);
        IEnumerable<string> channels = Channels ?? data.Channels.Select(channel => channel.Name);
        if (!isPresetPair || channels.Any(PresetRegions.Hold))
            return this;
        warnings.Add("There is no frontal or parietal electrode, so all channels are used.");
        return this with { Regions = null };
    }

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        List<Sample> samples = [];
        foreach (SignalWindow window in windowed.Windows)
        {
            Recording signal = window.Signal;
            var key = (signal.Rate, signal.Length, Options);
            CwtPlan plan = PlanCache.GetOrBuild(key, () => new CwtPlan(key.Rate, key.Length, key.Options));

            // In one large array they lie apart from the short-lived signals, whose memory the next trial can then use again.
            int size = plan.Frequencies.Count * Columns;
            float[] block = GC.AllocateUninitializedArray<float>(checked(size * signal.Channels.Count));
            foreach (var (index, channel) in signal.Channels.Index())
            {
                Memory<float> magnitudes = block.AsMemory(index * size, size);
                plan.Magnitudes(channel.Samples.Span, Columns, magnitudes.Span);
                samples.Add(windowed.SampleOf(window, magnitudes) with { Channel = channel.StandardName });
            }
        }

        return new SampleSet(samples, [samples[0].Values.Length / Columns, Columns], classes: []);
    }

    private string[] SpreadFrequencies()
    {
        double[] rows = Options.FrequenciesAt(Rate ?? UsualRate);
        double FrequencyAt(double share) => rows[0] * Math.Pow(rows[^1] / rows[0], share);
        return [.. Enumerable.Range(0, FrequencyLabels).Select(label => Invariant($"{FrequencyAt(label / (FrequencyLabels - 1.0)):G2}"))];
    }
}
