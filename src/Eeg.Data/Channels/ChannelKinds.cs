using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>Tells what a channel measures from its label and unit.</summary>
internal static partial class ChannelKinds
{
    /// <summary>The kind, or null for a voltage whose label says nothing.</summary>
    public static ChannelKind? Of(string name, string unit) =>
        Describe(index: 0, name, unit) is { Evidence: not Evidence.None } channel ? channel.Kind : null;

    public static ChannelInfo Describe(int index, string name, string unit)
    {
        var channel = new ChannelInfo(index, name, ChannelKind.Other, unit);
        bool mayBeVoltage = unit == "" || ChannelInfo.MicrovoltsIn(unit) is not null;
        bool isElectrode = Electrode.Find(name) is not null;
        if (!isElectrode && ChannelLabels.KindNamedBy(name) is { } named)
            return channel.As(named, "its label says so");
        if (!mayBeVoltage)
            return channel.As(ChannelKind.Other, $"its unit {TextFile.Quote(unit)} is no voltage", isInDoubt: isElectrode);
        if (isElectrode)
            return channel.As(ChannelKind.Eeg, "its label names an electrode");

        if (name.Split('-').Select(Electrode.Find).ToArray() is [{ } first, { } second])
        {
            return first.Region is null && second.Region is null
                ? channel.As(ChannelKind.Other, "it joins two references")
                : channel.As(ChannelKind.Eeg, "it joins two electrodes");
        }

        if (ChannelLabels.Words(name) is ["eeg", ..])
            return channel.As(ChannelKind.Eeg, "its label begins with EEG", Evidence.Presumed);
        return IsNumbered(name)
            ? channel.As(ChannelKind.Eeg, "it goes by a number, as electrodes do", Evidence.Presumed)
            : channel.As(ChannelKind.Other, "its label says nothing", Evidence.None);
    }

    public static bool IsNumbered(string name) => NumberedElectrode().IsMatch(name);

    // Ch3, EXG Channel 0, 17, E128, BioSemi's B12 and 1-B12, and 10-5 names such as FCC3h.
    [GeneratedRegex(
        @"^(((exg )?channel|chan|ch|electrode)[ _-]?\d+|([1-4]-(?=[a-h]))?[a-z]?\d+|[afcpotin]{2,3}(\d+h?|z))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedElectrode();
}
