namespace Eeg.Evaluation;

/// <summary>
/// A recipe of your own parts. A part's settings are what it states as <see cref="IIdentifiable"/>, else a record's values, else its own
/// <c>ToString</c>, else the values that it holds.
/// </summary>
/// <param name="Name">What results call it.</param>
/// <param name="Representation">Turns each trial into samples.</param>
/// <param name="Learner">Learns from the training fold.</param>
public sealed record CustomRecipe(string Name, IRepresentation Representation, ILearner Learner) : IRecipe
{
    /// <inheritdoc/>
    public IStep? Calibration { get; init; }

    /// <inheritdoc/>
    public IReadOnlyDictionary<string, string> Settings => Describe(Descriptions.CurrentVersion);

    IReadOnlyDictionary<string, string> IRecipe.StoredSettings(int formatVersion) => Describe(formatVersion);

    private Dictionary<string, string> Describe(int version) => new()
    {
        ["representation"] = Representation.Key ?? Descriptions.Of(Representation, version),
        ["calibration"] = Descriptions.Of(Calibration, version),
        ["learner"] = Descriptions.Of(Learner, version),
    };
}
