using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Eeg.Shared;

/// <summary>Reads the operands of pickle instructions from a stream that can seek. No length may pass the stream's end.</summary>
internal sealed class PickleInput(Stream stream)
{
    private readonly long end = stream.Length;

    public long Position => stream.Position;

    private long Remaining => end - Position;

    public int ReadByte()
    {
        int value = stream.ReadByte();
        if (value < 0)
            throw CutShort(1);
        return value;
    }

    /// <summary>A little-endian integer of up to eight bytes.</summary>
    public long ReadUnsigned(int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        Read(bytes[..size]);
        return BinaryPrimitives.ReadInt64LittleEndian(bytes);
    }

    public long ReadInt32() => (int)ReadUnsigned(sizeof(int));

    /// <summary>A signed integer that follows its length; null if it does not fit in 64 bits.</summary>
    public long? ReadSizedInteger()
    {
        Span<byte> bytes = stackalloc byte[ReadByte()];
        Read(bytes);
        return bytes.Length <= sizeof(long) ? (long)new BigInteger(bytes) : null;
    }

    /// <summary>An integer written as a line of digits, which Python 2 may end with L; null if it does not fit in 64 bits.</summary>
    public long? ReadDecimalInteger()
    {
        string digits = ReadLine().TrimEnd('L');
        return long.TryParse(digits, CultureInfo.InvariantCulture, out long value) ? value : null;
    }

    public double ReadDouble()
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        Read(bytes);
        return BinaryPrimitives.ReadDoubleBigEndian(bytes);
    }

    /// <summary>A string that follows its length, which takes <paramref name="lengthSize"/> bytes.</summary>
    public PickleString ReadString(int lengthSize, bool isUtf8)
    {
        long length = ReadUnsigned(lengthSize);
        long offset = Position;
        Require(length);
        if (length > PickleLimits.NameLength)
        {
            Skip(length);
            return new PickleString(offset, length, isUtf8, Text: "");
        }

        Span<byte> bytes = stackalloc byte[(int)length];
        Read(bytes);
        Encoding encoding = isUtf8 ? Encoding.UTF8 : Encoding.Latin1;
        return new PickleString(offset, length, isUtf8, encoding.GetString(bytes));
    }

    public string ReadLine()
    {
        var line = new StringBuilder();
        for (int letter = ReadByte(); letter != '\n'; letter = ReadByte())
        {
            if (line.Length == PickleLimits.NameLength)
                throw new FormatException("a name in it has no end");
            line.Append((char)letter);
        }

        return line.ToString();
    }

    public void Skip(long count)
    {
        Require(count);
        stream.Seek(count, SeekOrigin.Current);
    }

    private void Read(Span<byte> destination)
    {
        Require(destination.Length);
        stream.ReadExactly(destination);
    }

    private void Require(long count)
    {
        if (count < 0 || count > Remaining)
            throw CutShort(count);
    }

    private FormatException CutShort(long count) => new(Invariant($"it promises {count:N0} bytes where {Remaining:N0} are left"));
}
