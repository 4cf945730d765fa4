using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>A channel as a file describes it.</summary>
/// <param name="Index">Its place in the file.</param>
/// <param name="Name">Its label.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="StoredUnit">The file's unit; empty if it states none.</param>
internal sealed record ChannelInfo(int Index, string Name, ChannelKind Kind, string StoredUnit = "")
{
    /// <summary>The factor from the stored unit to the channel's.</summary>
    public double Scale => Kind == ChannelKind.Marker ? 1 : MicrovoltsIn(StoredUnit) ?? 1;

    private string Unit => Kind switch
    {
        ChannelKind.Marker => "",
        ChannelKind.Eeg or ChannelKind.Eog or ChannelKind.Emg or ChannelKind.Ecg when StoredUnit == "" => Channel.Microvolts,
        _ => MicrovoltsIn(StoredUnit) is null ? StoredUnit : Channel.Microvolts,
    };

    /// <summary>The microvolts in one of this unit, if it is a voltage.</summary>
    public static double? MicrovoltsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "v" or "volt" or "volts" => 1e6,
        "mv" or "millivolt" or "millivolts" => 1e3,

        // The micro sign, the Greek letter, and what Shift-JIS or a lossy conversion leaves of them.
        "uv" or "\u00B5v" or "\u03BCv" or "\u0192\u00EAv" or "?v" or "\uFFFDv" or "microv" or "microvolt" or "microvolts" => 1,
        "nv" => 1e-3,
        _ => null,
    };

    /// <summary>Describes a file's channels, and returns those that the options keep.</summary>
    public static ChannelInfo[] Choose(
        string path, IReadOnlyList<(string Name, string Unit)> stored, ReadOptions options, List<string> warnings)
    {
        Limits.Check(path, stored.Count, Limits.Channels, "channels");
        ChannelInfo[] channels = Describe(stored);
        if (options.ChannelNames is { } names)
            channels = Rename(path, channels, names);
        if (options.Channels is { } wanted)
            channels = Pick(path, channels, wanted);

        warnings.AddRange(channels.Where(
            channel => channel.Kind == ChannelKind.Other && channel.StoredUnit != "" && Electrode.Find(channel.Name) is not null)
            .Select(channel => $"Channel {channel.Name} is in '{channel.StoredUnit}', which is no voltage, so it does not count as EEG."));
        return channels;
    }

    /// <summary>Labels for the rows of a bare matrix.</summary>
    public static (string Name, string Unit)[] Unnamed(int count) =>
        [.. Enumerable.Range(1, count).Select(number => (Invariant($"Ch{number}"), ""))];

    /// <summary>Makes the channel from samples that are already in its unit.</summary>
    public Channel Wrap(double rate, ReadOnlyMemory<float> samples) => Channel.Wrap(Name, rate, samples, Kind, Unit);

    /// <summary>Makes the channel from stored values, which it scales in place.</summary>
    public Channel ScaleAndWrap(double rate, Memory<float> values, double resolution = 1)
    {
        if (resolution * Scale != 1)
            TensorPrimitives.Multiply(values.Span, (float)(resolution * Scale), values.Span);
        return Wrap(rate, values);
    }

    /// <summary>Makes the channel from its row of channel-major stored values, which it scales in a copy if need be.</summary>
    public Channel FromRow(double rate, float[] rows, int length, double resolution = 1)
    {
        Memory<float> row = rows.AsMemory(Index * length, length);
        return resolution * Scale == 1 ? Wrap(rate, row) : ScaleAndWrap(rate, row.ToArray(), resolution);
    }

    private static ChannelInfo[] Describe(IReadOnlyList<(string Name, string Unit)> stored)
    {
        ChannelKind?[] kinds = [.. stored.Select(channel => ChannelKinds.Of(channel.Name, channel.Unit))];

        // Beside recognisable EEG, a strange name is something else; without any, the strange names are the EEG.
        ChannelKind unknown = kinds.Contains(ChannelKind.Eeg) ? ChannelKind.Other : ChannelKind.Eeg;
        return [.. stored.Select((channel, index) => new ChannelInfo(index, channel.Name, kinds[index] ?? unknown, channel.Unit))];
    }

    private static ChannelInfo[] Rename(string path, ChannelInfo[] channels, IReadOnlyList<string> names)
    {
        if (channels.Any(channel => Electrode.Find(channel.Name) is not null))
            return Pick(path, channels, names);

        ChannelInfo[] eeg = [.. channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        ChannelInfo[] renamed = names.Count == channels.Length ? channels : eeg;
        if (renamed.Length != names.Count)
        {
            throw new EegFormatException(
                path, $"{names.Count} channel names were given, but it holds {eeg.Length} EEG channels. Give one name for each.");
        }

        ChannelInfo[] result = [.. channels];
        foreach (var (channel, name) in renamed.Zip(names))
            result[channel.Index] = channel with { Name = name, Kind = ChannelKinds.Of(name, channel.StoredUnit) ?? channel.Kind };
        return result;
    }

    // Empty channels stand in for the real ones, so that names match exactly as they do in Recording.Pick.
    private static ChannelInfo[] Pick(string path, ChannelInfo[] channels, IReadOnlyList<string> names)
    {
        Channel[] empty = [.. channels.Select(channel => channel.Wrap(1, default))];
        try
        {
            return [.. new Recording(empty).Pick(names).Channels.Select(channel => channels[Array.IndexOf(empty, channel)])];
        }
        catch (EegException missing)
        {
            throw new EegException($"{path}: {missing.Message}", missing);
        }
    }
}
