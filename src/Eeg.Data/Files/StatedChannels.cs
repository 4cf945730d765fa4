namespace Eeg.Data;

/// <summary>A channel's type and unit, in the words of BIDS or XDF; null where they say nothing.</summary>
internal sealed record StatedChannel(string Name, string? Type, string? Unit);

/// <summary>Descriptions of channels that say more than their labels do.</summary>
/// <param name="source">What warnings call the descriptions.</param>
/// <param name="descriptions">One for each channel, matched by name in any letter case.</param>
internal sealed class StatedChannels(string source, IEnumerable<StatedChannel> descriptions)
{
    private readonly ILookup<string, StatedChannel> byName = descriptions.ToLookup(own => own.Name, StringComparer.OrdinalIgnoreCase);

    public ChannelInfo[] Apply(ChannelInfo[] channels, List<string> warnings)
    {
        string[] unlisted = [.. channels.Select(channel => channel.Name).Where(name => !byName.Contains(name))];
        string[] absent = [.. byName.Select(own => own.Key).Except(channels.Select(own => own.Name), StringComparer.OrdinalIgnoreCase)];
        if (unlisted.Length > 0)
            warnings.Add($"{source} does not list {NameLists.Abridged(unlisted)}, whose kind was told by the label.");
        if (absent.Length > 0)
            warnings.Add($"{source} lists {NameLists.Abridged(absent)}, which the recording lacks.");
        return [.. channels.Select(own => byName[own.Name].FirstOrDefault() is { } stated ? Apply(own, stated, warnings) : own)];
    }

    private static ChannelKind KindOf(string type) =>
        Spellings.Key(type) == Spellings.Key("EEG") ? ChannelKind.Eeg : ChannelLabels.KindNamedBy(type) ?? ChannelKind.Other;

    private ChannelInfo Apply(ChannelInfo channel, StatedChannel stated, List<string> warnings)
    {
        string unit = channel.StoredUnit == "" ? stated.Unit ?? "" : channel.StoredUnit;
        if (ChannelInfo.MicrovoltsIn(stated.Unit ?? "") - ChannelInfo.MicrovoltsIn(unit) is > 0 or < 0)
            warnings.Add($"{source} gives {stated.Unit} where the recording itself gives {unit}, which was believed.");

        ChannelKind kind = stated.Type is null ? channel.Kind : KindOf(stated.Type);
        if (kind == ChannelKind.Other && channel.Kind == ChannelKind.Eeg)
            warnings.Add($"{source} gives {channel.Name} the type {TextFile.Quote(stated.Type)}, so it does not count as EEG.");
        if (kind != ChannelKind.Eeg)
            return channel with { Kind = kind, StoredUnit = unit };

        // Converters that know no better call everything EEG.
        bool isVoltage = unit == "" || ChannelInfo.MicrovoltsIn(unit) is not null;
        ChannelKind byLabel = ChannelKinds.Of(channel.Name, isVoltage ? unit : "") ?? ChannelKind.Eeg;
        if (byLabel != ChannelKind.Eeg)
            warnings.Add($"{source} calls {channel.Name} EEG, but its label says otherwise, and was believed.");
        else if (!isVoltage)
            warnings.Add($"{source} gives EEG in {TextFile.Quote(unit)}, which is no known voltage. Microvolts were assumed.");
        return channel with { Kind = byLabel, StoredUnit = isVoltage || byLabel != ChannelKind.Eeg ? unit : "" };
    }
}
