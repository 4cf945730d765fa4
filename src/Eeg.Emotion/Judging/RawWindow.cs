namespace Eeg.Emotion;

/// <summary>One window of a recipe's inputs, mended but not filtered, with what they lost.</summary>
/// <param name="Time">Where it lies.</param>
/// <param name="Signal">The inputs, whose samples may hold only while the window is judged.</param>
/// <param name="Lost">The channels with a long loss within the filters' reach.</param>
/// <param name="BridgedSeconds">The most that any channel had bridged within it.</param>
internal sealed record RawWindow(TimeRange Time, Recording Signal, IReadOnlyList<string> Lost, double BridgedSeconds)
{
    /// <param name="time">Where it lies, on the clock of the losses.</param>
    /// <param name="signal">Its samples.</param>
    /// <param name="losses">Those of each channel.</param>
    /// <param name="reach">The time from which the filters bring anything into it.</param>
    public static RawWindow Of(TimeRange time, Recording signal, IEnumerable<IEnumerable<Loss>> losses, TimeRange reach)
    {
        List<string> lost = [];
        double bridged = 0;
        foreach (var (channel, own) in signal.Channels.Zip(losses))
        {
            if (own.Any(loss => !loss.IsBridged && loss.Time.Overlaps(reach)))
                lost.Add(channel.Name);
            if (channel.Kind == ChannelKind.Eeg)
                bridged = Math.Max(bridged, Loss.BridgedWithin(own, time));
        }

        return new RawWindow(time, signal, lost, bridged);
    }

    /// <summary>The same without some channels.</summary>
    public RawWindow Without(IReadOnlyCollection<string> names) => this with
    {
        Signal = Signal.WithChannels(Signal.Channels.Where(channel => !names.Contains(channel.Name))),
        Lost = [.. Lost.Except(names)],
    };
}
