namespace Eeg.Emotion;

/// <summary><c>entropy-svm</c>: each channel's differential entropy in five bands, into an SVM. It is the field's usual baseline.</summary>
public sealed record EntropyRecipe : ClassifierRecipe
{
    internal EntropyRecipe(Preset preset)
        : base("entropy-svm", preset, Classifier.Svm) => Window ??= 1;

    /// <summary>The bands; by default 1-4, 4-8, 8-13, 13-25 and 25-45 Hz.</summary>
    public IReadOnlyList<Band> Bands { get; init => field = Ensure.SomeItems(value); } = BandCovariances.UsualBands;

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    internal static DifferentialEntropy FeatureOf(IReadOnlyList<Band> bands) =>
        new() { Bands = [.. bands.Select(band => new NamedBand(band.ToString(), band))] };

    private protected override IReadOnlyList<IFeature> FeaturesOf(Recording signal, ICollection<string> warnings) => [FeatureOf(Bands)];
}
