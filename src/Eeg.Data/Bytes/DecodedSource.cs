using System.IO.Compression;

namespace Eeg.Data;

/// <summary>Bytes that can only be decoded from their start. Reading on is cheap; reading backwards starts again.</summary>
internal sealed class DecodedSource(string path, long length, Func<Stream> open) : ByteSource(path, length)
{
    private readonly Lock gate = new();
    private Stream? stream;
    private long position;

    public override bool IsSequential => true;

    /// <summary>A zlib stream that is said to inflate to <paramref name="length"/> bytes.</summary>
    public static DecodedSource Inflate(ByteSource source, long offset, long count, long length)
    {
        source.Require(offset, count);
        return length >= 0 && length <= count * Limits.CompressionRatio
            ? new(source.Path, length, () => new ZLibStream(
                new SourceStream(source, offset, count), CompressionMode.Decompress))
            : throw source.Damaged(Invariant($"it promises {length:N0} bytes from {count:N0} compressed ones"));
    }

    protected override void ReadChecked(long offset, Span<byte> destination)
    {
        lock (gate)
        {
            bool canContinue = false;
            try
            {
                if (stream is null || offset < position)
                {
                    stream?.Dispose();
                    (stream, position) = (open(), 0);
                }

                for (byte[] skipped = new byte[Math.Min(offset - position, 1 << 16)]; position < offset;)
                    position += stream.ReadAtLeast(skipped.AsSpan(0, (int)Math.Min(skipped.Length, offset - position)), 1);
                stream.ReadExactly(destination);
                position += destination.Length;
                canContinue = position < Length;

                // Asking for more makes zlib reach its checksum.
                if (!canContinue)
                    stream.ReadByte();
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                throw Damaged("some of its packed data cannot be unpacked", error);
            }
            finally
            {
                if (!canContinue)
                {
                    stream?.Dispose();
                    stream = null;
                }
            }
        }
    }
}
