namespace Eeg.Emotion;

/// <summary>
/// <c>statistics-svm</c> (Aracena et al. 2015, after Takahashi 2004): six statistics of each channel and of skin conductance, into an SVM.
/// </summary>
public sealed record StatisticsRecipe : ClassifierRecipe
{
    internal StatisticsRecipe(Preset preset)
        : base("statistics-svm", preset, Classifier.Svm)
    {
    }

    /// <summary>Whether to use skin conductance where every trial has it. It is resampled, but not filtered.</summary>
    public bool SkinConductance { get; init; } = true;

    internal override bool NeedsSkinConductance => SkinConductance;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings)
    {
        if (!SkinConductance || data.Channels.Any(channel => channel.Kind == ChannelKind.SkinConductance))
            return this;
        warnings.Add("The data has no skin conductance, so the statistics are of the EEG alone.");
        return this with { SkinConductance = false };
    }

    private protected override IReadOnlyList<IFeature> FeaturesOf(Recording signal, ICollection<string> warnings) =>
        [new SignalStatistics()];
}
