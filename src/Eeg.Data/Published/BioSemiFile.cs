namespace Eeg.Data;

/// <summary>A raw file of DEAP or MAHNOB-HCI, read as the 32 electrodes in Geneva order and then the sensors in use.</summary>
internal sealed class BioSemiFile
{
    private readonly EdfReader reader;
    private readonly ChannelKind[] kinds;

    public BioSemiFile(string path, (string Name, ChannelKind Kind)[] peripherals)
    {
        var file = new FileSource(path);
        if (!EdfHeader.Matches(file.Head()))
            throw file.Damaged("it does not start as a BDF file does");
        string[] labels = [.. new EdfHeader(file, null).Signals.Select(signal => signal.Label)];
        if (Layouts.Geneva.Except(labels.Select(label => Electrode.Find(label)?.Name)).ToArray() is [_, ..] missing)
        {
            throw new EegFormatException(
                path, $"it lacks the electrodes {string.Join(", ", missing)}. List other recordings in a manifest.");
        }
        peripherals = [.. peripherals.Where(sensor => labels.Contains(sensor.Name, StringComparer.OrdinalIgnoreCase))];
        kinds = [.. Layouts.Geneva.Select(_ => ChannelKind.Eeg), .. peripherals.Select(sensor => sensor.Kind)];

        // DEAP's later files leave the status channel unnamed, and set all eight bits above the code.
        var options = new ReadOptions { Channels = [.. Layouts.Geneva, .. peripherals.Select(sensor => sensor.Name)], TriggerMask = 0xFF };
        reader = new(file, options, endsWithStatus: true);
    }

    public double Duration => reader.Segments[^1].End;

    public double[] Onsets(int code) =>
        [.. reader.ReadEvents().Where(marker => marker.Text == Invariant($"{code}")).Select(marker => marker.Onset)];

    public Recording Read(double start, double duration)
    {
        Recording recording = reader.Read(start, duration);
        return recording.WithChannels(recording.Channels.Zip(
            kinds, (channel, kind) => Channel.Wrap(channel.Name, channel.Rate, channel.Samples, kind, channel.Unit)));
    }
}
