namespace Eeg.Emotion;

/// <summary>One figure of a paper beside ours. Scores are in percent, as their mean and SD over the folds.</summary>
/// <param name="Table">One of <see cref="Paper.Tables"/>.</param>
/// <param name="Data">The data set that the paper used for it.</param>
/// <param name="Row">The experiment.</param>
/// <param name="Metric">What is measured.</param>
/// <param name="Claimed">What the paper prints, such as <c>87.45±2.49</c>; null if nothing.</param>
/// <param name="PaperProtocol">Ours under the paper's protocol.</param>
/// <param name="PeopleHeldOut">Ours with each person held out in turn; null where no model is fitted.</param>
public sealed record ReproducedFigure(
    string Table,
    string Data,
    string Row,
    string Metric,
    string? Claimed,
    (double Mean, double Sd) PaperProtocol,
    (double Mean, double Sd)? PeopleHeldOut)
{
    /// <summary>Whether something of the test trials reached training in the study behind <see cref="PaperProtocol"/>.</summary>
    public bool Leaks { get; init; }
}
