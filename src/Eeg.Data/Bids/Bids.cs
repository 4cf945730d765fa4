namespace Eeg.Data;

/// <summary>Data sets in the Brain Imaging Data Structure, as OpenNeuro publishes them.</summary>
public static class Bids
{
    /// <summary>
    /// Opens an EEG-BIDS folder with a trial at each event, labelled by <c>trial_type</c> unless told otherwise. A recording that was never
    /// downloaded, and a trial that does not fit in its recording, are listed in <see cref="Dataset.Skipped"/>.
    /// </summary>
    /// <param name="folder">The folder that holds <c>sub-01</c> and the like.</param>
    /// <param name="options">Which trials to cut.</param>
    /// <param name="reading">How to read the signal files.</param>
    /// <exception cref="EegFormatException">A sidecar is damaged, onsets lie beyond their recording, or no trial is left.</exception>
    /// <exception cref="EegException">The set lacks a task, event or column that the options name.</exception>
    public static Dataset Open(string folder, BidsOptions? options = null, ReadOptions? reading = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        return new BidsTrials(BidsFolder.Require(folder), (options ?? new BidsOptions()).Checked(), Checked(reading)).Read();
    }

    /// <summary>
    /// Reads one whole recording of such a folder, with the kinds and bad channels and the events that its sidecars give.
    /// </summary>
    /// <exception cref="EegFormatException">The file or a sidecar is missing or damaged, or onsets lie beyond the recording.</exception>
    public static Recording Read(string file, ReadOptions? reading = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(file);
        BidsName name = BidsName.Of(Path.GetFullPath(file))
            ?? throw new EegFormatException(file, "its name is not like sub-01_task-rest_eeg.edf. Read it with EegFile.Read.");

        List<string> warnings = [];
        var recording = new BidsRecording(BidsFolder.Around(file), name, Checked(reading), new RecentCache<IRecordingSource>(), warnings);
        Recording signal = recording.Read(start: 0, duration: null);
        RecordingEvent[] events = [.. signal.Events];
        if (recording.EventsPath is { } path)
        {
            events = [.. BidsEvents.Read(path, _ => 0, warnings).Select(row => row.Marker)];
            recording.TimelineOf(events, used: [], needed: 0);
        }

        return new Recording(signal.Channels, events, signal.Segments, [.. signal.Warnings, .. warnings]);
    }

    private static ReadOptions Checked(ReadOptions? reading) => reading is null or { Start: 0, Duration: null }
        ? (reading ?? new ReadOptions()).Checked()
        : throw new ArgumentException("A BIDS folder's times come from its events. Leave Start and Duration out.", nameof(reading));
}
