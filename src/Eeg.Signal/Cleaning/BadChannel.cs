namespace Eeg.Signal;

/// <summary>A channel that should not be analysed.</summary>
/// <param name="Name">Its label, as stored.</param>
/// <param name="Fault">What is wrong with it.</param>
/// <param name="Evidence">The measurement that showed it, in words.</param>
public sealed record BadChannel(string Name, ChannelFault Fault, string Evidence)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Name} ({Evidence})";
}
