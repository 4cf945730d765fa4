namespace Eeg.Evaluation;

/// <summary>The warning that a trial lost samples. It is cached with the trial's samples, where a strict study looks for it.</summary>
internal static class LostSamples
{
    private const string Ending = "with lost samples, and the windows that would span them.";
    private const string BridgedEnding = "lost a few samples, which were bridged by straight lines.";

    public static string Warning(double seconds) => Invariant($"Left out {seconds:0.#} s {Ending}");

    public static string BridgedWarning(string channel) => $"{channel} {BridgedEnding}";

    public static bool IsWarning(string warning) =>
        warning.EndsWith(Ending, StringComparison.Ordinal) || warning.EndsWith(BridgedEnding, StringComparison.Ordinal);
}
