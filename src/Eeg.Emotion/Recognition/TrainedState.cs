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
    /// <summary>What profiles know it by, for good; null until it is first asked for or saved.</summary>
    public string? StoredId { get; set; }

    /// <summary>The name of the label scheme that it was trained with; null in a file from before version 3.</summary>
    public string? Scheme { get; init; }

    /// <summary>The recipe's settings but for the path of its pretrained weights, which are in the model by now.</summary>
    public Dictionary<string, string> SettingsToStore() =>
        Settled.Recipe.Settings.Where(setting => !RecipeSettings.IsLocalFile(Settled.Recipe, setting.Key)).ToDictionary();

    /// <summary>What tells whether two raw recordings hold some of the same samples.</summary>
    public SampleMarks MarksOf(Recording raw)
    {
        Recording sites = Settled.WithSites(raw, warnings: []);
        return SampleMarks.Of(sites.WithChannels(Settled.InputChannels.Select(sites.Find).OfType<Channel>()));
    }

    /// <summary>A raw recording's windows, of which none need be fit to use.</summary>
    public WindowedSignal Cut(Recording raw, Scrutiny scrutiny, ICollection<string> warnings)
    {
        Recording inputs = Settled.WithSites(raw, warnings).Pick(Settled.InputChannels);
        Settled.CheckRate(inputs.Channels.Min(channel => channel.Rate), warnings);

        // Resampling can add the one sample that a recording lacks.
        if (raw.Duration < Window - (1 / Settled.Rate))
        {
            throw new EegException(Invariant($"The recording lasts {raw.Duration:0.###} s, and this recogniser needs {Window:0.###} s. ")
                + "Record for longer, or train with a shorter window.");
        }

        return new PreparedSignal(Settled, Settled.MendInputs(raw, scrutiny, warnings), scrutiny).Cut(Window, warnings);
    }
}
