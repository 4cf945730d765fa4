using System.IO.Compression;

namespace Eeg.Data;

/// <summary>Bytes that can only be decoded from their start. Reading on is cheap; reading backwards starts again.</summary>
internal sealed class DecodedSource(string path, long length, Func<Stream> open) : ByteSource(path, length)
{
    private const int SkipBufferSize = 1 << 16;

    private readonly Lock gate = new();
    private Stream? stream;
    private long position;

    public override bool IsSequential => true;

    /// <summary>A zlib stream that is said to inflate to <paramref name="length"/> bytes.</summary>
    public static DecodedSource Inflate(ByteSource source, long offset, long count, long length)
    {
        source.Require(offset, count);
        if (length < 0 || length > count * Limits.CompressionRatio)
            throw source.Damaged(Invariant($"it promises {length:N0} bytes from {count:N0} compressed ones"));

        Stream Open() => new ZLibStream(new SourceStream(source, offset, count), CompressionMode.Decompress);
        return new DecodedSource(source.Path, length, Open);
    }

    protected override void ReadChecked(long offset, Span<byte> destination)
    {
        lock (gate)
        {
            bool canContinue = false;
            try
            {
                Stream decoded = MoveTo(offset);
                decoded.ReadExactly(destination);
                position += destination.Length;
                canContinue = position < Length;

                // Asking for more makes zlib reach its checksum.
                if (!canContinue)
                    decoded.ReadByte();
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

    private Stream MoveTo(long offset)
    {
        if (stream is null || offset < position)
        {
            stream?.Dispose();
            stream = open();
            position = 0;
        }

        byte[] skipped = new byte[Math.Min(offset - position, SkipBufferSize)];
        while (position < offset)
        {
            int count = (int)Math.Min(skipped.Length, offset - position);
            position += stream.ReadAtLeast(skipped.AsSpan(0, count), minimumBytes: 1);
        }

        return stream;
    }
}
