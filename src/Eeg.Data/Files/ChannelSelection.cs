namespace Eeg.Data;

/// <summary>Gives a file's channels their kinds, and applies the names and the choice that <see cref="ReadOptions"/> makes.</summary>
internal static class ChannelSelection
{
    private const string Skipped = "-";

    /// <summary>Describes a file's channels, and returns those that the options keep.</summary>
    public static ChannelInfo[] Choose(
        string path, IReadOnlyList<(string Name, string Unit)> stored, ReadOptions options, List<string> warnings)
    {
        ChannelInfo[] channels = Describe(path, stored);
        channels = options.Stated?.Apply(channels, warnings) ?? channels;
        bool areNamesAChoice = options.ChannelNames is not null && IsChoice(channels, options.ChannelNames);
        if (options.ChannelNames is { } names && !areNamesAChoice)
            channels = Rename(path, channels, names);
        channels = PlaceConnectors(channels, warnings);
        if (areNamesAChoice)
            channels = Pick(path, channels, options.ChannelNames!);
        if (options.Channels is { } wanted)
            channels = Pick(path, channels, wanted);
        if (options.Unit is { } unit)
            channels = [.. channels.Select(channel => channel.IsOfVoltageKind ? channel with { StoredUnit = unit } : channel)];

        foreach (ChannelInfo channel in channels.Where(IsElectrodeWithoutVoltage))
            warnings.Add($"Channel {channel.Name} is in '{channel.StoredUnit}', which is no voltage, so it does not count as EEG.");
        return channels;
    }

    /// <summary>All of a file's channels, under the names that it gives them.</summary>
    public static ChannelInfo[] Describe(string path, IReadOnlyList<(string Name, string Unit)> stored)
    {
        Limits.Check(path, stored.Count, Limits.Channels, "channels");
        ChannelKind?[] kinds = [.. stored.Select(channel => ChannelKinds.Of(channel.Name, channel.Unit))];

        // Beside recognisable EEG, a strange name is something else; without any, the strange names are the EEG.
        ChannelKind unknown = kinds.Contains(ChannelKind.Eeg) ? ChannelKind.Other : ChannelKind.Eeg;
        return [.. stored.Select((channel, index) => new ChannelInfo(index, channel.Name, kinds[index] ?? unknown, channel.Unit))];
    }

    /// <summary>Labels for the rows of a bare matrix.</summary>
    public static (string Name, string Unit)[] Unnamed(int count) =>
        [.. Enumerable.Range(1, count).Select(number => (Invariant($"Ch{number}"), ""))];

    private static bool IsElectrodeWithoutVoltage(ChannelInfo channel) =>
        channel.Kind == ChannelKind.Other && channel.StoredUnit != "" && Electrode.Find(channel.Name) is not null;

    // Empty channels stand in for the real ones, so that names mean exactly what they do in a recording.
    private static Recording Empty(ChannelInfo[] channels) => new(channels.Select(channel => channel.Wrap(rate: 1, samples: default)));

    private static ChannelInfo[] PlaceConnectors(ChannelInfo[] channels, List<string> warnings)
    {
        Recording placed = Empty(channels).PlaceConnectors();
        warnings.AddRange(placed.Warnings);
        return placed.Warnings.Count == 0 ? channels : [.. channels.Zip(placed.Channels, (channel, own) => channel with { Placed = own })];
    }

    // A file that names its electrodes is believed, and the given names choose among them. Connectors may be chosen, or named.
    private static bool IsChoice(ChannelInfo[] channels, IReadOnlyList<string> names)
    {
        if (!channels.Any(channel => PlacedNames.IsPlain(channel.Name)))
            return false;

        Recording placed = Empty(channels).PlaceConnectors();
        bool areLabels = names.All(name => channels.Any(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
        bool isOneForEach = names.Count == channels.Length || names.Count == channels.Count(channel => channel.Kind == ChannelKind.Eeg);
        return placed.Warnings.Count == 0 || areLabels || !isOneForEach;
    }

    private static ChannelInfo[] Rename(string path, ChannelInfo[] channels, IReadOnlyList<string> names)
    {
        ChannelInfo[] eeg = [.. channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        ChannelInfo[] toRename = names.Count == channels.Length ? channels : eeg;
        if (toRename.Length != names.Count)
        {
            throw new EegFormatException(
                path, $"{names.Count} channel names were given, but it holds {eeg.Length} EEG channels. Give one name for each.");
        }

        ChannelInfo[] result = [.. channels];
        foreach (var (channel, name) in toRename.Zip(names))
        {
            ChannelKind kind = ChannelKinds.Of(name, channel.StoredUnit) ?? channel.Kind;
            result[channel.Index] = channel with { Name = name, Kind = kind };
        }

        if (result.All(channel => channel.Name == Skipped))
            throw new EegFormatException(path, $"every channel was named '{Skipped}', so none is left to read.");
        return [.. result.Where(channel => channel.Name != Skipped)];
    }

    private static ChannelInfo[] Pick(string path, ChannelInfo[] channels, IReadOnlyList<string> names)
    {
        Channel[] empty = [.. Empty(channels).Channels];
        try
        {
            Recording picked = new Recording(empty).Pick(names);
            return [.. picked.Channels.Select(channel => channels[Array.IndexOf(empty, channel)])];
        }
        catch (EegException missing)
        {
            throw new EegException($"{path}: {missing.Message}", missing);
        }
    }
}
