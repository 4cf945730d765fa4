namespace Eeg.Emotion;

/// <summary>All that a recogniser knows of one person, which is what their profile holds.</summary>
/// <param name="Calibration">Null until they are calibrated.</param>
/// <param name="Taught">The model with their examples, of which there may be none.</param>
internal sealed record Person(PersonalCalibration? Calibration, TaughtModel Taught)
{
    /// <summary>What was wrong with the recordings that they taught.</summary>
    public IReadOnlyList<string> WarningsOfExamples { get; init; } = [];

    /// <summary>What the latest recordings that they taught are known by, each with its class.</summary>
    public IReadOnlyList<(SampleMarks Marks, int Label)> MarksOfExamples { get; init; } = [];

    public bool IsUnknown => Calibration is null && Taught.Examples.Count == 0;

    public static Person Unknown(TrainedState trained) => new(Calibration: null, TaughtModel.Untaught(trained.Model));

    public IEnumerable<string> Warnings(IReadOnlyList<string> classes) =>
        [.. Calibration?.Warnings ?? [], .. WarningsOfExamples, .. TeachingReview.Warnings(Taught, classes)];

    /// <summary>
    /// Examples are kept as calibration left them. Those seen from one day's rest suit another's, but not those seen from none.
    /// </summary>
    public void EnsureCanBeCalibrated()
    {
        if (Calibration is null && Taught.Examples.Count > 0)
        {
            throw new EegException(
                "It was taught without a calibration, and those examples would not suit one. Calibrate first, then teach.");
        }
    }
}
