namespace Eeg.Signal;

/// <summary>Says what is wrong with a window in words that the wearer of the electrodes can act on.</summary>
internal static class FaultText
{
    /// <summary>Those with the fault that most electrodes show, of the faults that come first for any.</summary>
    public static BadChannel[] Commonest(IEnumerable<BadChannel> faults) =>
        [.. faults.DistinctBy(bad => bad.Name).GroupBy(bad => bad.Fault).MaxBy(alike => alike.Count()) ?? Enumerable.Empty<BadChannel>()];

    /// <summary>The <see cref="Commonest"/> fault with its remedy; null if there is none.</summary>
    public static string? Of(IEnumerable<BadChannel> faults)
    {
        BadChannel[] commonest = Commonest(faults);
        if (commonest is not [var first, ..])
            return null;
        return $"the signal at {NameLists.Abridged([.. commonest.Select(bad => bad.Name)])} is {first.Evidence}: {Remedy(first.Fault)}";
    }

    private static string Remedy(ChannelFault fault) => fault switch
    {
        ChannelFault.NotFinite => "check the link to the device",
        ChannelFault.TooLarge => "keep still, and check the contact and that samples are in microvolts",
        ChannelFault.TooSmall => "check the connection, and that samples are in microvolts",
        ChannelFault.Mains => "improve the contact, the reference's too, and move away from power cables",
        ChannelFault.Clipped => "improve the contact, or lower the gain",
        ChannelFault.Bridged => "check the reference, and wipe away any gel or sweat between electrodes",
        _ => "check that the electrodes are plugged in and touch the scalp",
    };
}
