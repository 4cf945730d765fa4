using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>Tells what a channel measures from its label and unit.</summary>
internal static partial class ChannelKinds
{
    /// <summary>The kind, or null for a voltage whose label says nothing.</summary>
    public static ChannelKind? Of(string name, string unit)
    {
        bool mayBeVoltage = unit == "" || ChannelInfo.MicrovoltsIn(unit) is not null;
        if (Electrode.Find(name) is not null)
            return mayBeVoltage ? ChannelKind.Eeg : ChannelKind.Other;

        if (ChannelLabels.KindNamedBy(name) is { } named)
            return named;
        if (!mayBeVoltage)
            return ChannelKind.Other;

        // A derivation is EEG unless it only joins two references, as A2-A1 does.
        if (name.Split('-').Select(Electrode.Find).ToArray() is [{ } first, { } second])
            return first.Region is null && second.Region is null ? ChannelKind.Other : ChannelKind.Eeg;
        return ChannelLabels.Words(name) is ["eeg", ..] || NumberedElectrode().IsMatch(name) ? ChannelKind.Eeg : null;
    }

    // Ch3, EXG Channel 0, 17, E128, BioSemi's B12 and 1-B12, and 10-5 names such as FCC3h.
    [GeneratedRegex(
        @"^(((exg )?channel|chan|ch|electrode)[ _-]?\d+|([1-4]-(?=[a-h]))?[a-z]?\d+|[afcpotin]{2,3}(\d+h?|z))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedElectrode();
}
