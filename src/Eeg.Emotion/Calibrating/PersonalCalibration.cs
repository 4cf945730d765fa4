namespace Eeg.Emotion;

/// <summary>A recogniser's calibration for one person.</summary>
/// <param name="Transform">What it does to samples.</param>
/// <param name="Warnings">What was wrong with what the person gave.</param>
internal sealed record PersonalCalibration(ITransform Transform, IReadOnlyList<string> Warnings)
{
    /// <summary>Null unless the recipe removes the eyes by the calibration.</summary>
    public EyeCleaning? Eyes { get; init; }

    // A profile holds none.
    private SampleMarks[] Marks { get; init; } = [];

    /// <param name="trained">The recogniser.</param>
    /// <param name="given">The person's raw recordings.</param>
    /// <param name="scrutiny">How closely they are looked at.</param>
    public static PersonalCalibration Fit(TrainedState trained, IReadOnlyList<Recording> given, Scrutiny scrutiny)
    {
        var basis = CalibrationBasis.Of(trained);
        Recording[] used = [.. basis.Used(given)];
        List<string> warnings = [];
        SampleSet samples = basis.Represent(used, scrutiny, warnings);
        return new PersonalCalibration(basis.Step.Fit(samples), [.. warnings.Distinct()])
        {
            Eyes = trained.Settled.CleansByCalibration ? ((RestCalibration)basis.Step).FitEyes(used, scrutiny, trained.Window) : null,
            Marks = [.. used.Select(trained.MarksOf)],
        };
    }

    /// <summary>Whether a recording holds some of the samples that it was fitted on.</summary>
    public bool SharesSamplesWith(SampleMarks recording) => Marks.Any(recording.Meets);
}
