using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>The facts of a recording. Its filters are known only by their marks on the spectrum.</summary>
internal sealed class RecordingControl : IControl
{
    // In the log of a power: 10 and 20 decibels.
    private const double Notch = 2.3;
    private const double Cut = 4.6;

    public string Name => "recording";

    public ConcernKind Kind => ConcernKind.Equipment;

    public string Description => "The recording's rate, channels, filters or format";

    public string Remedy => "The classes were recorded or stored differently, which resampling does not undo. Run on trials of one setup.";

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        double Level(int low, int high) => TrialGlance.Level(trial.Eeg, low, high);
        static bool HasOffset(GlancedChannel own) =>
            Math.Abs(TensorPrimitives.Average(own.Channel.Samples.Span)) > 5 * TensorPrimitives.StdDev(own.Channel.Samples.Span);

        // Each value of a fact is a feature of its own, which the trials with other values lack.
        IEnumerable<string> names = trial.Signal.Channels.Select(channel => channel.StandardName).Order(StringComparer.Ordinal);
        yield return ($"{ControlScoring.Flag}channels {Hashes.Of(names)}", 1);
        yield return (Invariant($"{ControlScoring.Flag}rate {trial.Eeg.FirstOrDefault()?.Channel.Rate:0.#}"), 1);
        yield return ($"{ControlScoring.Flag}format {Path.GetExtension(trial.Trial.Source?.File)?.ToUpperInvariant()}", 1);

        yield return ("offset", 2 * trial.Eeg.Count(HasOffset) > trial.Eeg.Length ? 1 : 0);
        yield return ("high pass", Level(1, 2) < Level(4, 7) - Notch ? 1 : 0);
        foreach (int hertz in (int[])[50, 60])
        {
            yield return (Invariant($"notch {hertz}"),
                Level(hertz, hertz + 1) < Math.Min(Level(hertz - 7, hertz - 4), Level(hertz + 3, hertz + 6)) - Notch ? 1 : 0);
        }

        foreach (int hertz in (int[])[42, 54, 75])
            yield return (Invariant($"low pass {hertz}"), Level(hertz, hertz + 4) < Level(24, 30) - Cut ? 1 : 0);
    }
}
