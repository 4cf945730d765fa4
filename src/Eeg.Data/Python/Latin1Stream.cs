using System.Runtime.CompilerServices;

namespace Eeg.Data;

/// <summary>The bytes whose values are the code points, all below 256, of UTF-8 text.</summary>
internal sealed class Latin1Stream(ByteSource source, long start, long size) : SourceStream(source, start, size)
{
    private int previous;

    // In such text C2 xx stands for xx, and C3 xx for xx + 64. Samples look random, so the loop avoids branches.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Read(Span<byte> buffer)
    {
        int count = 0, last = previous, invalid = 0;
        while (count == 0 && base.Read(buffer) is > 0 and int read)
        {
            for (int i = 0; i < read; i++)
            {
                int next = buffer[i];
                buffer[count] = (byte)(next | (((last + 0x100 - 0xC3) >> 2) & 0x40));
                count += (next - 0xC0) >>> 31;
                invalid |= 0xC3 - next;
                last = next;
            }
        }

        previous = last;
        return invalid >= 0 ? count : throw new InvalidDataException("The text is not Latin-1.");
    }
}
