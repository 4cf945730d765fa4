namespace Eeg.Data;

/// <summary>A channel's type and unit, in the words of BIDS or XDF; null where they say nothing.</summary>
internal sealed record StatedChannel(string Name, string? Type, string? Unit);

/// <summary>Descriptions of channels that say more than their labels do.</summary>
/// <param name="source">What warnings call the descriptions.</param>
/// <param name="descriptions">One for each channel, matched by name in any letter case.</param>
internal sealed class StatedChannels(string source, IEnumerable<StatedChannel> descriptions)
{
    private readonly ILookup<string, StatedChannel> byName = descriptions.ToLookup(own => own.Name, StringComparer.OrdinalIgnoreCase);

    /// <param name="channels">By their labels.</param>
    /// <param name="lookAt">The look of a channel's values, to check a stated unit; null if the user has given one.</param>
    /// <param name="warnings">Gets what disagrees.</param>
    public ChannelInfo[] Apply(ChannelInfo[] channels, Func<int, ValueLook>? lookAt, List<string> warnings)
    {
        string[] unlisted = [.. channels.Select(channel => channel.Name).Where(name => !byName.Contains(name))];
        string[] absent = [.. byName.Select(own => own.Key).Except(channels.Select(own => own.Name), StringComparer.OrdinalIgnoreCase)];
        if (unlisted.Length > 0)
            warnings.Add($"{source} does not list {NameLists.Abridged(unlisted)}, whose kind was told by the label.");
        if (absent.Length > 0)
            warnings.Add($"{source} lists {NameLists.Abridged(absent)}, which the recording lacks.");

        ChannelInfo[] stated =
            [.. channels.Select(own => byName[own.Name].FirstOrDefault() is { } said ? Apply(own, said, warnings) : own)];
        return lookAt is null ? stated : WithPossibleUnits(channels, stated, lookAt, warnings);
    }

    private static ChannelKind KindOf(string type) =>
        Spellings.Key(type) == Spellings.Key("EEG") ? ChannelKind.Eeg : ChannelLabels.KindNamedBy(type) ?? ChannelKind.Other;

    private ChannelInfo Apply(ChannelInfo channel, StatedChannel stated, List<string> warnings)
    {
        string unit = channel.StoredUnit == "" ? stated.Unit ?? "" : channel.StoredUnit;
        if (ChannelInfo.MicrovoltsIn(stated.Unit ?? "") - ChannelInfo.MicrovoltsIn(unit) is > 0 or < 0)
            warnings.Add($"{source} gives {stated.Unit} where the recording itself gives {unit}, which was believed.");

        ChannelKind kind = stated.Type is null ? channel.Kind : KindOf(stated.Type);
        ChannelInfo inUnit = channel with { StoredUnit = unit };
        if (kind == ChannelKind.Eeg)
            return AsEeg(inUnit, stated, warnings);

        // A trigger is often typed as an auxiliary input.
        if (stated.Type is null || (kind == ChannelKind.Other && channel.Kind == ChannelKind.Marker))
            return inUnit;
        bool seemsEeg = kind == ChannelKind.Other && channel.Kind == ChannelKind.Eeg;
        return inUnit.As(
            kind, $"{char.ToLowerInvariant(source[0])}{source[1..]} gives it the type {TextFile.Quote(stated.Type)}", isInDoubt: seemsEeg);
    }

    // Converters that know no better call everything EEG.
    private ChannelInfo AsEeg(ChannelInfo channel, StatedChannel stated, List<string> warnings)
    {
        bool isVoltage = channel.StoredUnit == "" || ChannelInfo.MicrovoltsIn(channel.StoredUnit) is not null;
        ChannelInfo byLabel = ChannelKinds.Describe(channel.Index, channel.Name, isVoltage ? channel.StoredUnit : "");
        if (byLabel is { Evidence: Evidence.Told, Kind: not ChannelKind.Eeg })
            return channel.As(byLabel.Kind, "its label says otherwise than its type EEG", isInDoubt: byLabel.IsOfVoltageKind);

        if (!isVoltage && byLabel.Kind == ChannelKind.Eeg)
        {
            warnings.Add(
                $"{source} gives EEG in {TextFile.Quote(channel.StoredUnit)}, which is no known voltage. Microvolts were assumed.");
        }

        return byLabel.Kind == ChannelKind.Eeg
            ? byLabel
            : byLabel.As(ChannelKind.Eeg, stated.Type is null ? channel.Why : "its type is EEG", Evidence.Presumed);
    }

    // Converters write the unit that they work in, whatever that of the file is.
    private ChannelInfo[] WithPossibleUnits(ChannelInfo[] stored, ChannelInfo[] stated, Func<int, ValueLook> lookAt, List<string> warnings)
    {
        bool IsScaledUp(ChannelInfo channel) => stored[channel.Index].StoredUnit == "" && channel.Scale > 1;
        ChannelInfo[] eeg = Array.FindAll(stated, channel => channel.Kind == ChannelKind.Eeg && IsScaledUp(channel));
        double[] steps = [.. eeg.Select(channel => lookAt(channel.Index).Step).Where(step => step > 0).Order()];
        if (steps.Length == 0 || Plausibility.IsOfAScalp(steps[steps.Length / 2] * eeg[0].Scale)
            || !Plausibility.IsOfAScalp(steps[steps.Length / 2]))
        {
            return stated;
        }

        warnings.Add(
            $"{source} gives the EEG in {eeg[0].StoredUnit}, which no scalp's could be. Its values fit microvolts, and were taken so.");
        return Array.ConvertAll(stated, channel => IsScaledUp(channel) ? channel with { StoredUnit = Channel.Microvolts } : channel);
    }
}
