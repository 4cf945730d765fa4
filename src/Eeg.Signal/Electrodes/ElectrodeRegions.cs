namespace Eeg.Signal;

internal static class ElectrodeRegions
{
    /// <summary>The regions in which any of these channels lies, from the front of the head.</summary>
    public static Region[] Of(IEnumerable<string> channels) =>
        [.. channels.Select(name => Electrode.Find(name)?.Region).OfType<Region>().Distinct().Order()];

    public static bool Hold(this IReadOnlyList<Region> regions, string? channel) =>
        Electrode.Find(channel ?? "")?.Region is { } region && regions.Contains(region);

    public static string[] EegNames(this IEnumerable<(string Name, ChannelKind Kind)> channels) =>
        [.. channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Name)];
}
