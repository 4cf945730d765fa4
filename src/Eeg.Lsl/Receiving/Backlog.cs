using System.Threading.Channels;

namespace Eeg.Lsl;

/// <summary>The packets that wait for their reader. Beyond so many instants, the oldest are dropped.</summary>
internal sealed class Backlog(long mostInstants)
{
    private readonly Channel<Packet> packets = System.Threading.Channels.Channel.CreateUnbounded<Packet>();
    private long waiting;
    private long dropped;

    public long Dropped => Interlocked.Read(ref dropped);

    public void Add(Packet packet)
    {
        Interlocked.Add(ref waiting, packet.Stamps.Length);
        while (Interlocked.Read(ref waiting) > mostInstants && packets.Reader.TryRead(out Packet? oldest))
        {
            Interlocked.Add(ref waiting, -oldest.Stamps.Length);
            Interlocked.Add(ref dropped, oldest.Stamps.Length);
        }

        packets.Writer.TryWrite(packet);
    }

    /// <summary>Ends the reading, with any error, once all that waits has been read.</summary>
    public void Complete(Exception? error) => packets.Writer.TryComplete(error);

    public IAsyncEnumerable<Packet> ReadAsync(CancellationToken cancellationToken) =>
        packets.Reader.ReadAllAsync(cancellationToken).Select(packet =>
        {
            Interlocked.Add(ref waiting, -packet.Stamps.Length);
            return packet;
        });
}
