namespace Eeg.Emotion;

/// <summary>
/// The indices as a recipe, so that they pass through the same filters, checks and calibration as any other. Its model hands each sample
/// on as it is, in the place of scores.
/// </summary>
internal sealed record IndexRecipe : Recipe
{
    public const string Valence = "valence";
    public const string Arousal = "arousal";

    private const double Seconds = 4;

    private static readonly FrontalAsymmetry Asymmetry = new() { Valence = [AsymmetryIndex.Hayfa], Arousal = [AsymmetryIndex.Vamvakousis] };

    // Left and right, from the nearest to F3 and F4 to the farthest that is still frontal.
    private static readonly string[][] Pairs =
    [
        ["F3", "F4"], ["F5", "F6"], ["F1", "F2"], ["FC3", "FC4"], ["AF3", "AF4"], ["FC5", "FC6"], ["FC1", "FC2"], ["F7", "F8"],
        ["AF7", "AF8"], ["Fp1", "Fp2"],
    ];

    private IndexRecipe(IReadOnlyList<string> channels, double rate)
        : base("indices", Preset.Quick)
    {
        Channels = channels;
        Rate = rate;
        Mains = 50;
        Reference = Reference.AsRecorded;
        PassBand = new Band(1, 45);
        Window = Seconds;
        Step = 1;
    }

    public static IEnumerable<string> BandNames => BandPower.UsualBands.Select(band => band.Name);

    internal override CalibrationOptions CalibrationOptions => new(Calibration.Rest, Seconds: null, new RestScaling());

    /// <summary>A recogniser whose classes are the names of its values: each against rest, and then each as it was measured.</summary>
    public static Recogniser For(IReadOnlyList<string> channels, double rate)
    {
        Recording device = Recording.FromSamples(channels, rate, []);
        bool Has(string site) => device.Find(site) is not null;
        string[] pair = Array.Find(Pairs, sites => sites.All(Has)) ?? throw new EegException(
            $"The indices need a left and a right frontal electrode, such as F3 and F4. The channels are: {device.ChannelList}.");

        var settled = SettledRecipe.IfSettled(new IndexRecipe(Has("Fz") ? [.. pair, "Fz"] : pair, UsualRate))!;
        string[] names = [.. LiveIndices.Names, .. LiveIndices.Names.Select(AsMeasured)];
        string[] warnings = pair == Pairs[0] ? [] : [$"{pair[0]} and {pair[1]} stand in for F3 and F4, for which the indices were made."];
        return new Recogniser(
            new TrainedState(settled, Seconds, names, new Identity(), AverageCalibration: null, new QualityGate(), warnings));
    }

    public static string AsMeasured(string name) => $"measured {name}";

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings) =>
        windowed.Samples([2 + BandPower.UsualBands.Count], window => Measure(window.Signal));

    internal override ILearner MakeLearner() => throw new NotSupportedException("The indices learn nothing.");

    private static float[] Measure(Recording window)
    {
        string[] roles = ["F3", "F4", "Fz"];
        var frontal = new Recording(window.Channels.Zip(roles, (own, role) => Channel.Wrap(role, own.Rate, own.Samples)));
        Spectrum[] spectra = [.. frontal.Channels.Take(2).Select(channel => channel.Welch(Asymmetry.Segment))];
        double[] powers = [.. BandPower.UsualBands.Select(band => spectra.Sum(spectrum => spectrum.Power(band.Band)))];
        IEnumerable<double> indices = Asymmetry.Measure(frontal).Select(index => index.Value);
        return [.. indices.Concat(powers.Select(power => power / powers.Sum())).Select(value => (float)value)];
    }

    private sealed class Identity : IModel
    {
        public float[][] Predict(SampleSet samples) => [.. samples.Select(sample => sample.Values.ToArray())];
    }

    /// <summary>Puts each value's z-score against rest before the values themselves.</summary>
    [StoredName("RestScaling")]
    private sealed class RestScaling : IStep
    {
        public ITransform Fit(SampleSet samples) => new Scaled(new Standardise().Fit(samples));

        private sealed class Scaled(ITransform standardise) : ITransform
        {
            public SampleSet Apply(SampleSet samples)
            {
                static float[] Joined(Sample scaled, Sample measured) => [.. scaled.Values.Span, .. measured.Values.Span];
                return samples.WithValues([.. standardise.Apply(samples).Zip(samples, Joined)], [2 * samples.Width]);
            }
        }
    }
}
