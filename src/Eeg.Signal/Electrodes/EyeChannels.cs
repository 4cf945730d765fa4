namespace Eeg.Signal;

internal static class EyeChannels
{
    // Nearest to the eyes first.
    private static readonly string[][] ForeheadRows = [["Fp1", "Fp2", "Fpz"], ["AF7", "AF8"], ["AF3", "AF4", "AFz"], ["F7", "F8"]];

    /// <summary>The channels that show the eyes best: the EOG, or else the row of electrodes nearest to them.</summary>
    /// <exception cref="EegException">There are none.</exception>
    public static string[] Among(IReadOnlyList<(string Name, ChannelKind Kind)> channels)
    {
        string[] eog = [.. channels.Where(channel => channel.Kind == ChannelKind.Eog).Select(channel => channel.Name)];
        ILookup<string?, string> eegAt = channels.EegNames().ToLookup(PlacedNames.StandsFor);
        IEnumerable<string[]> rows = ForeheadRows.Select(row => row.SelectMany(electrode => eegAt[electrode]).ToArray());
        return rows.Prepend(eog).FirstOrDefault(found => found.Length > 0) ?? throw new EegException(
            "There is no EOG, and no electrode on the forehead such as Fp1 or AF7. Name the channels that show the eyes.");
    }
}
