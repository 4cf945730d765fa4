namespace Eeg.Data;

/// <summary>An opened file, from which several threads can cut stretches without parsing it again.</summary>
internal interface IRecordingSource
{
    /// <summary>What each part of the file was taken for.</summary>
    IReadOnlyList<FilePart> Parts { get; }

    /// <summary>The stretches that the file itself gives a person, a class or the like.</summary>
    IReadOnlyList<StoredTrial> Trials => [];

    /// <summary>The stretch, on a clock that starts at <paramref name="start"/>.</summary>
    Recording Read(double start, double? duration);

    /// <summary>All events and segments. The channels are left out where that saves reading them.</summary>
    Recording ReadOutline() => Read(start: 0, duration: null);

    /// <summary>Refuses a stretch that the segments do not cover.</summary>
    static void CheckRange(string path, IReadOnlyList<TimeRange> segments, double rate, double start, double? duration)
    {
        const int MostListed = 10;

        // Half a sample allows for rounding.
        double latestEnd = segments[^1].End + (0.5 / rate);
        var wanted = new TimeRange(start, duration ?? double.PositiveInfinity);
        if (start + (duration ?? 0) > latestEnd || !segments.Any(wanted.Overlaps))
        {
            string covered = string.Join(", ", segments.Take(MostListed));
            throw new EegException($"{path}: {wanted} was asked for, but the file covers {covered}. Choose a range within that.");
        }
    }
}
