namespace Eeg.Emotion;

/// <summary>
/// <c>spectral-dnn</c> (Al-Nafjan et al. 2017): log band power and frontal asymmetry, into a three-layer network or a random forest.
/// </summary>
public sealed record SpectralRecipe : ClassifierRecipe
{
    internal SpectralRecipe(Preset preset)
        : base("spectral-dnn", preset, Classifier.Dnn) => Epochs = preset == Preset.Paper ? 800 : 30;

    /// <summary>The bands whose log power is measured in each channel; by default the paper's theta, alpha, 13-30 and 30-40 Hz.</summary>
    public IReadOnlyList<Band> Bands { get; init => field = Ensure.SomeItems(value); } =
        [Band.Theta, Band.Alpha, new Band(13, 30), new Band(30, 40)];

    /// <summary>Whether to add Hayfa's index of valence and Vamvakousis's of arousal, where F3 and F4 are among the channels.</summary>
    public bool Asymmetry { get; init; } = true;

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    private protected override IReadOnlyList<IFeature> FeaturesOf(Recording signal, ICollection<string> warnings)
    {
        var power = new BandPower { Bands = [.. Bands.Select(Named)], Logarithmic = true };
        if (!Asymmetry)
            return [power];

        // Ears differ, and the difference would pass for one between the hemispheres.
        if (signal.Channels.Any(IsFrontalAgainstAnEar))
        {
            warnings.Add("Frontal asymmetry is left out, since F3 or F4 is measured against an ear.");
            return [power];
        }

        var asymmetry = new FrontalAsymmetry { Valence = [AsymmetryIndex.Hayfa], Arousal = [AsymmetryIndex.Vamvakousis] };
        foreach (string omission in asymmetry.Omissions(signal))
            warnings.Add(omission);
        if (!FrontalAsymmetry.CanMeasure(signal))
            return [power];
        if (signal.Find("AF3") is null || signal.Find("AF4") is null)
            warnings.Add("There is no AF3 or AF4. The two indices of asymmetry that this recipe keeps do without them.");
        return [power, asymmetry];
    }

    private static bool IsFrontalAgainstAnEar(Channel channel) =>
        channel.Electrode?.Name is "F3" or "F4" && channel.HasOwnStandardName() && PlacedNames.LabelOf(channel.Name) == channel.Name;

    // The paper's beta and gamma are not those of Band, which therefore go by their edges here.
    private static NamedBand Named(Band band) => (band.Low, band.High) switch
    {
        (13, 30) => new NamedBand("beta", band),
        (30, 40) => new NamedBand("gamma", band),
        _ when band == Band.Beta || band == Band.Gamma => new NamedBand(Invariant($"{band.Low}-{band.High}"), band),
        _ => new NamedBand(band.ToString(), band),
    };
}
