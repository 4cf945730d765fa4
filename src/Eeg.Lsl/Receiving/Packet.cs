namespace Eeg.Lsl;

/// <summary>Some instants as they were received, with every channel of one before those of the next.</summary>
/// <param name="Stamps">On the sender's clock.</param>
/// <param name="Numbers">Empty in a stream of text.</param>
/// <param name="Texts">Empty in a stream of numbers.</param>
internal sealed record Packet(double[] Stamps, double[] Numbers, string[] Texts)
{
    /// <summary>What takes the stamps to this computer's clock.</summary>
    public double Offset { get; init; }

    public double[] LocalStamps() => Array.ConvertAll(Stamps, stamp => stamp + Offset);
}
