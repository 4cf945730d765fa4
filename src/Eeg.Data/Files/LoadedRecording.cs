namespace Eeg.Data;

/// <summary>A file that has to be read whole.</summary>
internal sealed class LoadedRecording(string path, Recording whole) : IRecordingSource
{
    public Recording Read(double start, double? duration)
    {
        if (start == 0 && duration is null)
            return whole;
        IRecordingSource.CheckRange(path, whole.Segments, whole.Channels.Max(channel => channel.Rate), start, duration);
        return whole.Crop(start, start + duration);
    }
}
