using System.Runtime.CompilerServices;

namespace Eeg.Lsl;

/// <summary>A stream of markers that is being received. The latest 10,000 wait for their reader.</summary>
public sealed class LslMarkers : IDisposable
{
    private readonly Receiver receiver;
    private readonly StreamHeader header;

    internal LslMarkers(LslStream stream, XdfWriter? file)
    {
        if (!stream.IsOfMarkers)
            throw new EegException($"The stream {stream} has no markers.");

        // In a file, each start of a sender is a stream of its own.
        Successor? SuccessorOf(Connection own) => file is null ? new Successor(stream, own.Header) : null;
        (header, receiver) = new Connection(stream).HandTo(own =>
            (own.Header, new Receiver(own, SuccessorOf(own), new LslOptions(), () => file?.Add(own.Header))));
    }

    internal Exception? Error => receiver.Error;

    /// <summary>Yields each marker as an event, whose onset is on the clock of <see cref="LslStream.Now"/>.</summary>
    public async IAsyncEnumerable<RecordingEvent> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        await foreach (Packet packet in receiver.Backlog.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            IEnumerable<string> parts = packet.Texts.Concat(packet.Numbers.Select(code => Invariant($"{code}")));
            foreach (var (stamp, text) in packet.LocalStamps().Zip(parts.Chunk(header.ChannelCount).Select(header.MarkerOf)))
            {
                if (text != "")
                    yield return new RecordingEvent(stamp, text);
            }
        }
    }

    /// <summary>Stops receiving.</summary>
    public void Dispose() => receiver.Dispose();
}
