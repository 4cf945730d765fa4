namespace Eeg.Evaluation;

/// <summary>A recipe of your own parts. Their <c>ToString</c> is recorded as its settings, so records serve best.</summary>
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
        ["representation"] = Representation.Key ?? InvariantText.Of(Representation),
        ["calibration"] = Calibration is null ? "none" : InvariantText.Of(Calibration),
        ["learner"] = InvariantText.Of(Learner),
    };
}
