using System.Runtime.CompilerServices;

namespace Eeg.Data;

/// <summary>The bytes whose values are the code points, all below 256, of UTF-8 text.</summary>
internal sealed class Latin1Stream(ByteSource source, long start, long size) : SourceStream(source, start, size)
{
    // In such text C2 xx stands for xx, and C3 xx for xx + 64.
    private const int LowestLead = 0xC0;
    private const int HighestLead = 0xC3;

    private int lastByte;

    /// <summary>The <paramref name="length"/> bytes that <paramref name="count"/> bytes of text stand for.</summary>
    public static DecodedSource Decode(ByteSource text, long offset, long count, long length) =>
        new(text.Path, length, () => new Latin1Stream(text, offset, count));

    // Samples look random, so the inner loop avoids branches.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Read(Span<byte> buffer)
    {
        int count = 0;
        int previous = lastByte;
        int negativeIfInvalid = 0;

        // A read may bring only a lead byte, and returning 0 then would look like the end.
        while (count == 0)
        {
            int read = base.Read(buffer);
            if (read == 0)
                break;

            for (int i = 0; i < read; i++)
            {
                int next = buffer[i];
                int sixtyFourAfterC3 = ((previous + 0x100 - HighestLead) >> 2) & 0x40;
                buffer[count] = (byte)(next | sixtyFourAfterC3);

                // A lead byte is not counted, so the byte after it takes its place.
                count += (next - LowestLead) >>> 31;
                negativeIfInvalid |= HighestLead - next;
                previous = next;
            }
        }

        lastByte = previous;
        if (negativeIfInvalid < 0)
            throw new InvalidDataException("The text is not Latin-1.");
        return count;
    }
}
