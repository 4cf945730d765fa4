namespace Eeg.Signal;

/// <summary>The short gaps that a wireless link leaves in a file.</summary>
internal static class LostPackets
{
    /// <summary>A trial can spare this many losses. With more it would have few windows left, so they are bridged.</summary>
    public const int MostCutOut = 2;

    public static bool AreFrequentIn(Recording recording) =>
        recording.Segments.Zip(recording.Segments.Skip(1), (earlier, later) => later.Start - earlier.End)
            .Count(gap => gap is > 1e-6 and <= Loss.LongestBridged) > MostCutOut;

    /// <summary>The recording with those gaps as lost samples, if they are frequent.</summary>
    public static Recording CloseIfFrequent(Recording recording) =>
        AreFrequentIn(recording) ? MendedRecording.CloseShortGaps(recording) : recording;
}
