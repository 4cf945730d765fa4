namespace Eeg.Signal;

public sealed partial class Recording
{
    /// <summary>
    /// Keeps the named channels, in the order given. On BioSemi's cap <c>C3</c> is a connector, unless it stands beside a name such as
    /// <c>Fz</c> that can only be an electrode's.
    /// </summary>
    /// <exception cref="EegException">Some are missing; the message names them all.</exception>
    public Recording Pick(params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        Channel?[] found = [.. names.Select(Find)];
        bool IsFoundByPlace(string name, Channel? channel) => channel?.Electrode is not null && channel.Name != name && IsPlain(name);
        if (names.Zip(found, IsFoundByPlace).Contains(true))
            found = [.. names.Zip(found, (name, channel) => IsNamesake(name, channel) ? FindByPlace(name) : channel)];

        string[] missing = [.. names.Where((_, index) => found[index] is null)];
        if (missing.Length > 0)
            throw new EegException($"The recording lacks {string.Join(", ", missing)}. Its channels are: {ChannelList}.");
        return WithChannels(found!);
    }

    /// <summary>Keeps the channels of these kinds.</summary>
    public Recording Pick(params IReadOnlyList<ChannelKind> kinds) =>
        Keep(channel => kinds.Contains(channel.Kind), $"is of kind {string.Join(" or ", kinds)}");

    /// <summary>Keeps the electrodes in these regions.</summary>
    public Recording Pick(params IReadOnlyList<Region> regions) =>
        Keep(channel => channel.Electrode?.Region is { } region && regions.Contains(region), $"lies in {string.Join(" or ", regions)}");

    /// <summary>Leaves out the named channels.</summary>
    public Recording Drop(params IReadOnlyList<string> names)
    {
        IReadOnlyList<Channel> dropped = Pick(names).Channels;
        return WithChannels(Channels.Where(channel => !dropped.Contains(channel)));
    }

    private static bool IsPlain(string name) => Electrode.Parse(name).IsPlain;

    /// <summary>Whether the channel is a connector whose label is also the name of an electrode somewhere else.</summary>
    private static bool IsNamesake(string name, Channel? channel) =>
        channel is { Kind: ChannelKind.Eeg } && IsPlain(name) && channel.Electrode != Electrode.Find(name);

    private Recording Keep(Func<Channel, bool> wanted, string condition) => Channels.Any(wanted)
        ? WithChannels(Channels.Where(wanted))
        : throw new EegException($"No channel {condition}. Pick by name from: {ChannelList}.");
}
