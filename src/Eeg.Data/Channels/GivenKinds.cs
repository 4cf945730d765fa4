namespace Eeg.Data;

/// <summary>The kinds that a user gives channels, which overrule all else.</summary>
internal static class GivenKinds
{
    public const string Ways = "ReadOptions.Kinds, --kind NAME=eeg, or a manifest's kinds column";

    public static ChannelInfo[] Apply(string path, ChannelInfo[] channels, IReadOnlyDictionary<string, ChannelKind>? kinds)
    {
        static bool Names(string pattern, ChannelInfo channel) => pattern.EndsWith('*')
            ? channel.Name.StartsWith(pattern[..^1], StringComparison.OrdinalIgnoreCase)
            : channel.Name.Equals(pattern, StringComparison.OrdinalIgnoreCase);

        // The longer of two patterns says more.
        foreach (var (pattern, kind) in (kinds?.AsEnumerable() ?? []).OrderBy(entry => entry.Key.TrimEnd('*').Length))
        {
            if (!channels.Any(channel => Names(pattern, channel)))
            {
                throw new EegFormatException(path, $"a kind was given for {TextFile.Quote(pattern)}, but it has no such channel. "
                    + $"Choose from: {string.Join(", ", channels.Select(channel => channel.Name))}.");
            }

            channels = Array.ConvertAll(channels, channel => Names(pattern, channel) ? WithKind(channel, kind) : channel);
        }

        return channels;
    }

    /// <summary>Reads a list such as <c>TTL=marker; EXG*=eog</c>.</summary>
    /// <exception cref="FormatException">It is none.</exception>
    public static Dictionary<string, ChannelKind> Parse(string list)
    {
        Dictionary<string, ChannelKind> kinds = [];
        foreach (string entry in list.Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            string[] sides = entry.Split('=', StringSplitOptions.TrimEntries);
            bool IsNamed(ChannelKind kind) =>
                sides[1].Replace("-", "", StringComparison.Ordinal).Equals($"{kind}", StringComparison.OrdinalIgnoreCase);
            if (sides is not [not "", _] || Enum.GetValues<ChannelKind>().Where(IsNamed).ToArray() is not [var named])
            {
                string choices = string.Join(", ", Enum.GetNames<ChannelKind>().Select(SettingNames.Of));
                throw new FormatException($"{TextFile.Quote(entry)} gives no kind. Write NAME=KIND, with one of: {choices}.");
            }

            kinds[sides[0]] = named;
        }

        return kinds;
    }

    // EEG is in microvolts, whatever else a file calls its unit.
    private static ChannelInfo WithKind(ChannelInfo channel, ChannelKind kind)
    {
        ChannelInfo told = channel.As(kind, "its kind was given");
        return told.IsOfVoltageKind && ChannelInfo.MicrovoltsIn(told.StoredUnit) is null ? told with { StoredUnit = "" } : told;
    }
}
