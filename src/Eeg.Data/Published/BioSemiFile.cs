namespace Eeg.Data;

/// <summary>A raw file of DEAP or MAHNOB-HCI, read as the 32 electrodes in Geneva order and then the sensors in use.</summary>
internal sealed class BioSemiFile
{
    // DEAP's later files leave the status channel unnamed, and set all eight bits above the code.
    private const int CodeBits = 0xFF;

    private readonly EdfReader reader;
    private readonly ChannelKind[] kinds;

    public BioSemiFile(string path, (string Name, ChannelKind Kind)[] peripherals)
    {
        var file = new FileSource(path);
        if (!EdfHeader.Matches(file.Head()))
            throw file.Damaged("it does not start as a BDF file does");

        string[] labels = [.. new EdfHeader(file, encoding: null).Signals.Select(signal => signal.Label)];
        string?[] missing = [.. Layouts.Geneva.Except(labels.Select(label => Electrode.Find(label)?.Name))];
        if (missing.Length > 0)
        {
            throw new EegFormatException(
                path, $"it lacks the electrodes {string.Join(", ", missing)}. List other recordings in a manifest.");
        }

        var sensors = peripherals.Where(sensor => labels.Contains(sensor.Name, StringComparer.OrdinalIgnoreCase)).ToArray();
        kinds = [.. Layouts.Geneva.Select(_ => ChannelKind.Eeg), .. sensors.Select(sensor => sensor.Kind)];
        var options = new ReadOptions { Channels = [.. Layouts.Geneva, .. sensors.Select(sensor => sensor.Name)], TriggerMask = CodeBits };
        reader = new EdfReader(file, options, endsWithStatus: true);
    }

    public double Duration => reader.Segments[^1].End;

    /// <summary>The times at which the status channel changes to a code.</summary>
    public double[] Onsets(int code)
    {
        string text = Invariant($"{code}");
        return [.. reader.ReadOutline().Events.Where(marker => marker.Text == text).Select(marker => marker.Onset)];
    }

    public Recording Read(double start, double duration)
    {
        Recording recording = reader.Read(start, duration);
        return recording.WithChannels(recording.Channels.Zip(kinds, WithKind));
    }

    // A label such as EXG1 does not say what the sensor was used for.
    private static Channel WithKind(Channel channel, ChannelKind kind) =>
        Channel.Wrap(channel.Name, channel.Rate, channel.Samples, kind, channel.Unit);
}
