namespace Eeg.Emotion;

/// <summary>All that a recogniser learned or settled in training, which is what its file holds.</summary>
internal sealed record TrainedState(
    SettledRecipe Settled,
    double Window,
    IReadOnlyList<string> Classes,
    IModel Model,
    ITransform? AverageCalibration,
    QualityGate Gate,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The recipe's settings but for the path of its pretrained weights, which are in the model by now.</summary>
    public Dictionary<string, string> SettingsToStore() =>
        Settled.Recipe.Settings.Where(setting => !RecipeSettings.IsLocalFile(Settled.Recipe, setting.Key)).ToDictionary();

    public IStep CalibrationStep() => Settled.Recipe.CalibrationStep
        ?? throw new EegException($"This {Settled.Recipe.Name} recogniser was trained without calibration, so it takes none.");

    /// <summary>A raw recording's windows, of which at least one is fit to use.</summary>
    public WindowedSignal Cut(Recording raw, QualityGate? gate, ICollection<string> warnings)
    {
        Settled.CheckRate(raw.Pick(Settled.InputChannels).Channels.Min(channel => channel.Rate), warnings);

        // Resampling can add the one sample that a recording lacks.
        if (raw.Duration < Window - (1 / Settled.Rate))
        {
            throw new EegException(Invariant($"The recording lasts {raw.Duration:0.###} s, and this recogniser needs {Window:0.###} s. ")
                + "Record for longer, or train with a shorter window.");
        }

        return Settled.Cut(raw, Window, gate, warnings).EnsureSomeAreUsable();
    }
}
