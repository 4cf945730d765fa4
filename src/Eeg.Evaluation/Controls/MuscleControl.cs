namespace Eeg.Evaluation;

/// <summary>Muscles are fast and broad, and lie round the rim of the head.</summary>
internal sealed class MuscleControl : IControl
{
    public string Name => "muscle";

    public ConcernKind Kind => ConcernKind.Artefact;

    public string Description => "Fast activity round the rim of the head, as of muscles,";

    public string Remedy => "Run with pass-band=1-15 and regions=central+parietal, and compare.";

    public bool IsShutOutBy(StudyResult result) => IControl.PassBandOf(result) is { High: <= 15 };

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        static double Fast(IEnumerable<GlancedChannel> channels) => TrialGlance.Level(channels, 28, 45);

        double top = Fast(trial.At(place => place.Z >= 0.4));
        double background = double.IsFinite(top) ? top : 0;
        yield return ("jaw", Fast(trial.At(place => place is { Z: < 0.4f, Y: > -0.65f and < 0.65f })) - background);
        yield return ("brow", Fast(trial.At(place => place is { Z: < 0.4f, Y: >= 0.65f })) - background);
        yield return ("neck", Fast(trial.At(place => place is { Z: < 0.4f, Y: <= -0.65f })) - background);
        yield return ("above the rhythms", TrialGlance.Level(trial.Eeg, 53, 58));
        yield return ("far above them", TrialGlance.Level(trial.Eeg, 65, 95));
        yield return ("emg", Fast(trial.Emg));
    }
}
