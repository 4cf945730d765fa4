namespace Eeg.Evaluation;

/// <summary>Blinks and glances are slow, and far larger at the front than elsewhere.</summary>
internal sealed class EyeControl : IControl
{
    private const float Front = 0.4f;

    public string Name => "eyes";

    public ConcernKind Kind => ConcernKind.Artefact;

    public string Description => "Slow waves at the eyes";

    public string Remedy => "Cleaning leaves traces, so run with pass-band=8-45 and regions=central+parietal+occipital, and compare.";

    public bool IsShutOutBy(StudyResult result)
    {
        string[] Listed(string setting) => result.Setup.Settings.GetValueOrDefault(setting, "all").Split('+');
        bool lacksTheFront = Listed("channels").All(name => Electrode.Find(name)?.Position.Y <= Front)
            || Listed("regions").All(name => name is "central" or "parietal" or "occipital");
        return lacksTheFront && IControl.PassBandOf(result) is { Low: >= 8 };
    }

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        static double Slow(IEnumerable<GlancedChannel> channels) => TrialGlance.Level(channels, 1, 3);

        double elsewhere = Slow(trial.At(place => place.Y < 0.3));
        double background = double.IsFinite(elsewhere) ? elsewhere : 0;
        yield return ("forehead", Slow(trial.At(place => place.Y > 0.8)) - background);
        yield return ("temples", Slow(trial.At(place => place is { Y: > 0.3f and <= 0.8f, Z: < 0.2f })) - background);
        yield return ("front", Slow(trial.At(place => place is { Y: > 0.3f and <= 0.8f, Z: >= 0.2f })) - background);
        yield return ("eog", Slow(trial.Eog));
    }
}
