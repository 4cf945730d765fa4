namespace Eeg.Data;

/// <summary>A file that has to be read whole.</summary>
internal sealed class LoadedRecording(string path, Recording whole) : IRecordingSource
{
    public IReadOnlyList<FilePart> Parts { get; init; } = [];

    public IReadOnlyList<StoredTrial> Trials { get; init; } = [];

    public Recording Read(double start, double? duration)
    {
        if (start == 0 && duration is null)
            return whole;

        double highestRate = whole.Channels.Max(channel => channel.Rate);
        IRecordingSource.CheckRange(path, whole.Segments, highestRate, start, duration);
        return whole.Crop(start, start + duration);
    }
}
