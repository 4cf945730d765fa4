using System.Text.RegularExpressions;

namespace Eeg.Signal;

/// <summary>Tells from all of a recording's labels whether they number a cap's connectors, which one label cannot show.</summary>
internal static partial class Connectors
{
    // Of labels such as A3 or B1, which are no electrode's.
    private const int FewestTelling = 2;

    // Bad channels may have been dropped. A smaller cap would reach no further than this.
    private const int FewestOf128 = 97;

    public static Recording Place(Recording recording)
    {
        Channel[] eeg = [.. recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        if (eeg.Any(channel => channel.StandardName != channel.Name && channel.HasOwnStandardName()))
            return recording;

        Dictionary<Channel, string> labels = eeg.Distinct()
            .Select(channel => (channel, Label: ConnectorOf(channel.Name)))
            .Where(own => own.Label is not null)
            .ToDictionary(own => own.channel, own => own.Label!);
        string[] telling = [.. labels.Values.Where(label => Electrode.Find(label) is null)];
        int named = eeg.Count(channel => channel.Electrode is not null && !labels.ContainsKey(channel));

        // Beside electrodes' names, E1 and E2 are more likely the eyes of a sleep study.
        bool isBioSemi = telling.Count(label => label[0] != 'E') >= FewestTelling && telling.Length > named;
        Cap? cap = CapOf([.. labels.Values], isBioSemi);
        if (cap is null && !(isBioSemi && labels.Keys.Any(channel => channel.Electrode is not null)))
            return recording;

        Channel Placed(Channel channel) =>
            labels.TryGetValue(channel, out string? label) ? channel.At(cap?.Sites.GetValueOrDefault(label)) : channel;
        string warning = WarningAbout(cap, isBioSemi);
        return new Recording(recording.Channels.Select(Placed), recording.Events, recording.Segments, [.. recording.Warnings, warning]);
    }

    private static Cap? CapOf(string[] labels, bool isBioSemi)
    {
        if (labels.Length < FewestOf128)
            return null;
        Cap likely = isBioSemi ? Cap.BioSemi128 : Cap.HydroCel128;
        return labels.All(likely.Sites.ContainsKey) ? likely : null;
    }

    private static string WarningAbout(Cap? cap, bool isBioSemi)
    {
        if (cap is null)
            return "The channels go by the connectors of an unknown cap, so labels such as C3 are no electrodes. Name them to use regions.";
        string caution = isBioSemi ? " The label C3 means that connector, and not the electrode C3." : "";
        return $"The channels were taken for the connectors of {cap.Name}.{caution}";
    }

    // Amplifiers in a chain put their number first, as in 1-A1.
    private static string? ConnectorOf(string label)
    {
        Match match = Connector().Match(string.Join('-', Electrode.WordsOf(label)).ToUpperInvariant());
        return match.Success ? match.Groups[1].Value + match.Groups[2].Value : null;
    }

    [GeneratedRegex("^(?:[1-4]-)?([A-H])0*([1-9][0-9]{0,2})$")]
    private static partial Regex Connector();
}
