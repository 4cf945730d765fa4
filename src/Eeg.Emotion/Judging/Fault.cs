namespace Eeg.Emotion;

/// <summary>Why a window cannot be used.</summary>
/// <param name="Kind">What a program goes by.</param>
/// <param name="Text">What the wearer reads.</param>
/// <param name="Electrodes">The channels at fault; none if it is not theirs.</param>
internal sealed record Fault(FaultKind Kind, string Text, IReadOnlyList<string> Electrodes)
{
    /// <summary>A sentence for whoever has a whole recording like that, where the text gives no remedy.</summary>
    public string? RemedyOffline { get; init; }

    /// <summary>The commonest of the electrodes' faults; null if there is none.</summary>
    public static Fault? Of(IEnumerable<BadChannel> faults)
    {
        BadChannel[] commonest = FaultText.Commonest(faults);
        if (commonest is not [var first, ..])
            return null;
        return new Fault(KindOf(first.Fault), FaultText.Of(commonest)!, [.. commonest.Select(bad => bad.Name)]);
    }

    private static FaultKind KindOf(ChannelFault fault) => fault switch
    {
        ChannelFault.NotFinite => FaultKind.LostSamples,
        ChannelFault.Mains => FaultKind.Hum,
        ChannelFault.TooLarge => FaultKind.TooLarge,
        _ => FaultKind.PoorContact,
    };
}
