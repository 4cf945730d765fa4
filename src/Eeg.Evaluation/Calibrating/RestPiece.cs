namespace Eeg.Evaluation;

/// <summary>One recording of a person's rest. Whichever origin it has, it is checked and preprocessed alike.</summary>
/// <param name="Owner">The recording that was set aside, or the trial whose baseline it is.</param>
/// <param name="IsBaseline">Which of the two.</param>
/// <param name="Print">What its signal is known by.</param>
/// <param name="Source">Where it lies in its file, if that is known.</param>
/// <param name="Controls">What the controls measured in it.</param>
internal sealed record RestPiece(Trial Owner, bool IsBaseline, SignalPrint Print, TrialSource? Source, ControlMeasures Controls)
{
    public static RestPiece SetAside(Trial recording)
    {
        var survey = TrialSurvey.Of(recording);
        return new RestPiece(recording, IsBaseline: false, survey.Print, recording.Source, survey.Controls);
    }

    /// <summary>Null if the trial has none.</summary>
    public static RestPiece? BaselineOf(Trial trial, TrialSurvey survey)
    {
        if (survey.BaselinePrint is not { } print)
            return null;

        TrialSource? source = null;
        if (trial is { BaselineEndsAtSource: true, Source: { } own })
            source = own with { Time = new TimeRange(own.Time.Start - survey.BaselineDuration, survey.BaselineDuration) };
        return new RestPiece(trial, IsBaseline: true, print, source, survey.ControlsOfBaseline!);
    }

    public Recording Read()
    {
        TrialSignals signals = Owner.NamedInErrors(Owner.Read);
        return IsBaseline ? signals.Baseline! : signals.Signal;
    }
}
