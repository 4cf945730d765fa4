namespace Eeg.Emotion;

/// <summary>One window of a recipe's inputs, mended but not filtered, with what they lost.</summary>
/// <param name="Time">Where it lies.</param>
/// <param name="Signal">The inputs, whose samples may hold only while the window is judged.</param>
/// <param name="Lost">The channels with a long loss within the filters' reach.</param>
/// <param name="Bridged">The seconds that each electrode had bridged within it.</param>
internal sealed record RawWindow(
    TimeRange Time, Recording Signal, IReadOnlyList<string> Lost, IReadOnlyList<(string Name, double Seconds)> Bridged)
{
    /// <summary>The most that any electrode had bridged.</summary>
    public double BridgedSeconds => Bridged.Select(own => own.Seconds).DefaultIfEmpty().Max();

    /// <param name="time">Where it lies, on the clock of the losses.</param>
    /// <param name="signal">Its samples.</param>
    /// <param name="losses">Those of each channel.</param>
    /// <param name="reach">The time from which the filters bring anything into it.</param>
    public static RawWindow Of(TimeRange time, Recording signal, IEnumerable<IEnumerable<Loss>> losses, TimeRange reach)
    {
        List<string> lost = [];
        List<(string, double)> bridged = [];
        foreach (var (channel, own) in signal.Channels.Zip(losses))
        {
            if (own.Any(loss => !loss.IsBridged && loss.Time.Overlaps(reach)))
                lost.Add(channel.Name);
            if (channel.Kind == ChannelKind.Eeg)
                bridged.Add((channel.Name, Loss.BridgedWithin(own, time)));
        }

        return new RawWindow(time, signal, lost, bridged);
    }

    public string[] BridgedBeyond(double share) =>
        [.. Bridged.Where(own => own.Seconds / Time.Duration > share + 1e-6).Select(own => own.Name)];

    /// <summary>The same without some channels.</summary>
    public RawWindow Without(IReadOnlyCollection<string> names) => this with
    {
        Signal = Signal.WithChannels(Signal.Channels.Where(channel => !names.Contains(channel.Name))),
        Lost = [.. Lost.Except(names)],
        Bridged = [.. Bridged.Where(own => !names.Contains(own.Name))],
    };
}
