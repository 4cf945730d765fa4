namespace Eeg.Evaluation;

/// <summary>A recipe whose samples rest on a model of the signal, and which can say how well that fits.</summary>
internal interface IExaminesItsModel
{
    Examination Examine(DataProfile data, CancellationToken cancellationToken);
}

/// <summary>What <see cref="IExaminesItsModel"/> found, for reports.</summary>
internal sealed record Examination(string Text, IReadOnlyList<LinePlot> Plots)
{
    /// <summary>It is stored with the study's other warnings.</summary>
    public string? Warning { get; init; }
}
