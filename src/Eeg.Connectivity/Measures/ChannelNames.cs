namespace Eeg.Connectivity;

/// <summary>The standard names along a matrix's sides.</summary>
internal sealed class ChannelNames(Recording recording)
{
    private readonly string[] stored = [.. recording.Channels.Select(channel => channel.Name)];

    public IReadOnlyList<string> Standard { get; } = [.. recording.Channels.Select(channel => channel.StandardName)];

    public int Count => stored.Length;

    /// <summary>The channel with this stored name, else at this electrode, else with this name in any letter case.</summary>
    public int IndexOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        int index = Array.IndexOf(stored, name);
        if (index < 0)
            index = PlacedNames.IndicesAmong(Standard, name)[0];
        return index >= 0 ? index : throw new EegException($"There is no channel '{name}'. Choose from: {string.Join(", ", Standard)}.");
    }
}
