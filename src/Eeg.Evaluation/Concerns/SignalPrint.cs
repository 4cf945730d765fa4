namespace Eeg.Evaluation;

/// <summary>What is kept of a recording to know it again.</summary>
/// <param name="Hash">Equal for exact copies.</param>
/// <param name="Phases">Alike for copies that were filtered, rescaled or given noise.</param>
/// <param name="Marks">Shared with any recording that holds some of the very same samples.</param>
internal sealed record SignalPrint(string Hash, PhasePrint Phases, SampleMarks Marks)
{
    /// <summary>Shared with a copy that was rescaled, and starts at any other time.</summary>
    public ulong[] Shapes { get; private init; } = [];

    public static SignalPrint Of(Recording recording, string hash) =>
        new(hash, PhasePrint.Of(recording), SampleMarks.Of(recording)) { Shapes = ShapeMarks.Of(recording) };
}
