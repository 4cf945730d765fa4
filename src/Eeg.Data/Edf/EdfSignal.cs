namespace Eeg.Data;

/// <summary>One signal of an EDF or BDF file. Its physical value is <see cref="Gain"/> x digital + <see cref="Shift"/>.</summary>
/// <param name="Label">The header's label, without its padding.</param>
/// <param name="Unit">The unit of its physical values; empty if the header states none.</param>
/// <param name="Offset">Where its bytes start in a record.</param>
/// <param name="Samples">Its samples in a record.</param>
internal sealed record EdfSignal(string Label, string Unit, long Offset, int Samples)
{
    public double Gain { get; init; } = 1;

    public double Shift { get; init; }

    /// <summary>Why the scale cannot be trusted, if it cannot.</summary>
    public string? ScaleWarning { get; init; }

    public bool IsAnnotations => Label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";
}
