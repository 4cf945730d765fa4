namespace Eeg.Evaluation;

/// <summary>A recipe of your own parts. The properties of a record, or else its <c>ToString</c>, are recorded as its settings.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Representation">Turns each trial into samples.</param>
/// <param name="Learner">Learns from the training fold.</param>
public sealed record CustomRecipe(string Name, IRepresentation Representation, ILearner Learner) : IRecipe
{
    /// <inheritdoc/>
    public IStep? Calibration { get; init; }

    /// <inheritdoc/>
    public IReadOnlyDictionary<string, string> Settings => new Dictionary<string, string>
    {
        ["representation"] = Representation.Key ?? Descriptions.Of(Representation),
        ["calibration"] = Descriptions.Of(Calibration),
        ["learner"] = Descriptions.Of(Learner),
    };
}
