using System.Buffers.Binary;
using System.Text;

namespace Eeg.Data;

/// <summary>A buffered cursor that only moves forwards, and refuses to pass its end.</summary>
internal sealed class ByteReader(ByteSource source, long start, long? end = null, int bufferSize = 1024)
{
    private const int LongestName = 1000;

    private readonly byte[] buffer = new byte[Math.Clamp(source.Length, 0, bufferSize)];
    private readonly long limit = Math.Min(end ?? long.MaxValue, source.Length);
    private long bufferStart;
    private long bufferEnd;

    public ByteSource Source => source;

    public bool IsBigEndian { get; init; }

    public long Position { get; private set; } = start;

    public long Remaining => Position < 0 ? 0 : Math.Max(0, limit - Position);

    public ByteReader Skip(long count)
    {
        Require(count);
        Position += count;
        return this;
    }

    public void Read(Span<byte> destination)
    {
        Require(destination.Length);
        while (!destination.IsEmpty)
        {
            if (Position >= bufferEnd)
            {
                // The buffer would only add a copy to a long read.
                if (destination.Length >= buffer.Length)
                {
                    source.Read(Position, destination);
                    Position += destination.Length;
                    return;
                }

                FillBuffer();
            }

            int count = (int)Math.Min(destination.Length, bufferEnd - Position);
            buffer.AsSpan((int)(Position - bufferStart), count).CopyTo(destination);
            destination = destination[count..];
            Position += count;
        }
    }

    public byte[] Bytes(long count)
    {
        Require(count);
        Limits.Check(source.Path, count, Limits.TextBytes, "bytes in one piece");
        byte[] bytes = new byte[count];
        Read(bytes);
        return bytes;
    }

    /// <summary>A field of ASCII, up to its first NUL.</summary>
    public string Name(long count) => Encoding.Latin1.GetString(Bytes(count)).Split('\0', 2)[0];

    /// <summary>ASCII up to a terminator, which is passed.</summary>
    public string Until(char terminator)
    {
        var text = new StringBuilder();
        for (int letter = Byte(); letter != terminator; letter = Byte())
        {
            if (text.Length == LongestName)
                throw source.Damaged("a name in it has no end");
            text.Append((char)letter);
        }

        return text.ToString();
    }

    public int Byte() => (int)Unsigned(1);

    public int UInt16() => (int)Unsigned(2);

    public long UInt32() => Unsigned(4);

    public long Int64() => Unsigned(8);

    /// <summary>An integer of up to eight bytes. One of eight can come out negative.</summary>
    public long Unsigned(int size)
    {
        Span<byte> bytes = stackalloc byte[8];
        Read(IsBigEndian ? bytes[^size..] : bytes[..size]);
        return IsBigEndian ? BinaryPrimitives.ReadInt64BigEndian(bytes) : BinaryPrimitives.ReadInt64LittleEndian(bytes);
    }

    private void FillBuffer()
    {
        int count = (int)Math.Min(buffer.Length, Remaining);
        bufferStart = Position;
        bufferEnd = Position + count;
        source.Read(Position, buffer.AsSpan(0, count));
    }

    private void Require(long count)
    {
        if (count < 0 || count > Remaining)
            throw source.Damaged(Invariant($"it promises {count:N0} bytes where {Remaining:N0} are left"));
    }
}
