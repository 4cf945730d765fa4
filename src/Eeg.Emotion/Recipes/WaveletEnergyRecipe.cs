namespace Eeg.Emotion;

/// <summary>
/// <c>wavelet-energy</c> (Aracena et al. 2015, after Murugappan et al. 2010): each channel's shares of db4 energy in alpha, beta and
/// gamma, into QDA, LDA or KNN.
/// </summary>
public sealed record WaveletEnergyRecipe : ClassifierRecipe
{
    internal WaveletEnergyRecipe(Preset preset)
        : base("wavelet-energy", preset, preset == Preset.Paper ? Classifier.Qda : Classifier.Lda)
    {
    }

    /// <inheritdoc cref="WaveletEnergy.Forms"/>
    public IReadOnlyList<EnergyForm> Forms { get; init => field = Ensure.SomeItems(value); } = Enum.GetValues<EnergyForm>();

    private protected override IReadOnlyList<IFeature> FeaturesOf(Recording signal, ICollection<string> warnings) =>
        [new WaveletEnergy { Forms = Forms }];
}
