namespace Eeg.Signal;

public sealed partial class Recording
{
    /// <summary>Keeps the named channels, in the order given.</summary>
    /// <exception cref="EegException">Some are missing; the message names them all.</exception>
    public Recording Pick(params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] missing = [.. names.Where(name => Find(name) is null)];
        return missing.Length == 0
            ? WithChannels(names.Select(name => this[name]))
            : throw new EegException($"The recording lacks {string.Join(", ", missing)}. Its channels are: {ChannelList}.");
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

    private Recording Keep(Func<Channel, bool> wanted, string condition) => Channels.Any(wanted)
        ? WithChannels(Channels.Where(wanted))
        : throw new EegException($"No channel {condition}. Pick by name from: {ChannelList}.");
}
