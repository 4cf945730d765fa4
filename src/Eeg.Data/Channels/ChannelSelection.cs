namespace Eeg.Data;

/// <summary>All of a file's channels with their kinds, and those that the options keep.</summary>
internal sealed record ChannelChoice(ChannelInfo[] All, ChannelInfo[] Kept)
{
    public IEnumerable<FilePart> Parts => All.Select(channel => Array.Find(Kept, own => own.Index == channel.Index) is { } kept
        ? new FilePart(kept.Name, SettingNames.Of(kept.Kind.ToString()), kept.Why)
        : new FilePart(channel.Name, FilePart.LeftOut, "it was not asked for"));
}

/// <summary>Gives a file's channels their kinds, and applies the names and the choice that <see cref="ReadOptions"/> makes.</summary>
internal static class ChannelSelection
{
    /// <summary>The type that a reader gives an electrode which its file marks as bad.</summary>
    public const string BadType = "bad";

    private const string ClockType = "the clock";
    private const string OpenInputType = "an open input";
    private const string Skipped = "-";
    private const int MostListed = 8;

    /// <param name="path">What errors call the file or stream.</param>
    /// <param name="described">Its channels, from <see cref="Describe"/>.</param>
    /// <param name="lookAt">The look of a channel's values. It is asked only where the labels leave something open.</param>
    /// <param name="options">The user's names, kinds, unit and choice.</param>
    /// <param name="warnings">Gets one for all that stays in doubt.</param>
    public static ChannelChoice Choose(
        string path, ChannelInfo[] described, Func<int, ValueLook> lookAt, ReadOptions options, List<string> warnings)
    {
        var looks = new ValueLook?[described.Length];
        ValueLook LookAt(int index) => looks[index] ??= lookAt(index);

        ChannelInfo[] all = options.Stated?.Apply(described, options.Unit is null ? LookAt : null, warnings) ?? described;
        bool areNamesAChoice = options.ChannelNames is not null && IsChoice(all, options.ChannelNames);
        bool areAllNamed = !areNamesAChoice && options.ChannelNames?.Count == all.Length && options.ChannelNames.All(IsTelling);
        all = areAllNamed ? all : ChannelJudge.Judge(all, LookAt, options.Unit);
        if (options.ChannelNames is { } names && !areNamesAChoice)
            all = Rename(path, all, names);
        all = GivenKinds.Apply(path, all, options.Kinds);

        ChannelInfo[] kept = PlaceConnectors([.. all.Where(own => own.Name != Skipped || options.ChannelNames is null)], warnings);
        if (areNamesAChoice)
            kept = Pick(path, kept, options.ChannelNames!);
        if (options.Channels is { } wanted)
            kept = Pick(path, kept, wanted);
        if (options.Unit is { } unit)
            kept = [.. kept.Select(channel => channel.IsOfVoltageKind ? channel with { StoredUnit = unit } : channel)];

        // Whoever picks a channel by name knows what it is.
        if (!areNamesAChoice && options.Channels is null && WarningOfDoubts(kept) is { } doubts)
            warnings.Add(doubts);
        return new ChannelChoice(all, kept);
    }

    /// <summary>All of a file's channels, by their labels and by any types that the file itself gives them.</summary>
    public static ChannelInfo[] Describe(
        string path, IReadOnlyList<(string Name, string Unit)> stored, IReadOnlyList<string?>? types = null)
    {
        Limits.Check(path, stored.Count, Limits.Channels, "channels");
        ChannelInfo[] channels = [.. stored.Select((channel, index) => ChannelKinds.Describe(index, channel.Name, channel.Unit))];
        if (!channels.Any(channel => channel.Kind == ChannelKind.Eeg))
        {
            // One or two are what a small device has. Among more, some may well be something else.
            bool areMany = channels.Count(own => own.Evidence == Evidence.None) > 2;
            channels = Array.ConvertAll(channels, own =>
                own.Evidence == Evidence.None ? own.As(ChannelKind.Eeg, "no label is known as EEG's", Evidence.Presumed, areMany) : own);
        }

        return types is null ? channels : [.. channels.Zip(types, WithType)];
    }

    /// <summary>Labels for the rows of a bare matrix.</summary>
    public static (string Name, string Unit)[] Unnamed(int count) =>
        [.. Enumerable.Range(1, count).Select(number => (Invariant($"Ch{number}"), ""))];

    /// <summary>The type that its place gives a column of a table or matrix, if any.</summary>
    public static string? TypeOf(int column, int? clock, int? openInput) =>
        column == clock ? ClockType : column == openInput ? OpenInputType : null;

    private static bool IsTelling(string name) => name == Skipped || ChannelKinds.Of(name, "") is not null;

    // The type EEG may be a mere default, so it yields to a label that tells a kind, and to the values.
    private static ChannelInfo WithType(ChannelInfo channel, string? type) => (type is null ? null : ChannelKinds.Of(type, "")) switch
    {
        _ when type == BadType => channel.As(ChannelKind.Other, "the file marks it as bad"),
        _ when type == ClockType => channel.As(ChannelKind.Other, "it holds the time stamps"),
        _ when type == OpenInputType =>
            channel.As(ChannelKind.Other, "the device with this layout has an open input there", isInDoubt: true),
        ChannelKind.Eeg when channel is { Evidence: Evidence.None } or { Evidence: Evidence.Presumed, IsInDoubt: true } =>
            channel.As(ChannelKind.Eeg, "its type is EEG", Evidence.Presumed),
        null or ChannelKind.Eeg => channel,
        { } kind =>
            channel.As(kind, $"its type is {type}", isInDoubt: kind == ChannelKind.Other && Electrode.Find(channel.Name) is not null),
    };

    private static string? WarningOfDoubts(ChannelInfo[] channels)
    {
        string[] doubts =
        [
            .. from channel in channels
               where channel.IsInDoubt
               group channel.Name by (channel.Kind, channel.Why) into alike
               let kind = alike.Key.Kind switch { ChannelKind.Eeg => "EEG", ChannelKind.Marker => "a marker", _ => "no EEG" }
               select $"{NameLists.Abridged([.. alike], MostListed)}: taken for {kind}, since {alike.Key.Why}.",
        ];
        return doubts.Length == 0 ? null : $"{string.Join(" ", doubts)} If that is wrong, give the kind: {GivenKinds.Ways}.";
    }

    // Empty channels stand in for the real ones, so that names mean exactly what they do in a recording.
    private static Recording Empty(ChannelInfo[] channels) => new(channels.Select(channel => channel.Wrap(rate: 1, samples: default)));

    private static ChannelInfo[] PlaceConnectors(ChannelInfo[] channels, List<string> warnings)
    {
        Recording placed = Empty(channels).PlaceConnectors();
        warnings.AddRange(placed.Warnings);
        return [.. channels.Zip(placed.Channels, (channel, own) => channel with { Placed = own })];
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

        // The user counts an electrode that has failed, though its values are not like EEG.
        ChannelInfo[] withIdle = Array.FindAll(channels, own => own is { Kind: ChannelKind.Eeg } or { Evidence: Evidence.Idle });
        ChannelInfo[] withDoubted =
            Array.FindAll(channels, own => withIdle.Contains(own) || own is { Evidence: Evidence.Refuted, IsInDoubt: true });
        ChannelInfo[][] groups = [channels, eeg, withIdle, withDoubted];
        if (Array.Find(groups, group => group.Length == names.Count) is not { } toRename)
        {
            throw new EegFormatException(
                path, $"{names.Count} channel names were given, but it holds {eeg.Length} EEG channels. Give one name for each.");
        }

        ChannelInfo[] result = [.. channels];
        foreach (var (channel, name) in toRename.Zip(names))
        {
            ChannelKind? kind = ChannelKinds.Of(name, channel.StoredUnit) ?? (toRename == channels ? null : ChannelKind.Eeg);
            result[channel.Index] = (kind is null ? channel : channel.As(kind.Value, "it was named so")) with { Name = name };
        }

        if (result.All(channel => channel.Name == Skipped))
            throw new EegFormatException(path, $"every channel was named '{Skipped}', so none is left to read.");
        return result;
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
