using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Eeg.Data;

/// <summary>How a number is stored.</summary>
/// <param name="Kind">As in NumPy: <c>f</c>, <c>i</c> or <c>u</c>.</param>
/// <param name="Size">The bytes in one number.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct NumberType(char Kind, int Size, bool IsBigEndian = false)
{
    public bool IsSupported => (Kind, Size) is ('i' or 'u', 1 or 2 or 4 or 8) or ('f', 2 or 4 or 8);

    /// <summary>Reads a NumPy code such as <c>&lt;f8</c>; null if it is no real number.</summary>
    public static NumberType? FromNumpy(string code)
    {
        if (code.TrimStart('<', '>', '|', '=') is not [char kind, char size])
            return null;

        // A boolean is stored as a byte.
        var type = new NumberType(kind == 'b' ? 'u' : kind, size - '0', IsBigEndian: code[0] == '>');
        return type.IsSupported ? type : null;
    }

    /// <summary>Converts stored bytes, which it may reorder.</summary>
    public void Convert<T>(Span<byte> bytes, Span<T> values)
        where T : INumberBase<T>
    {
        if (IsBigEndian == BitConverter.IsLittleEndian)
            Swap(bytes);
        switch (Kind, Size)
        {
            case ('f', 8): Convert<double, T>(bytes, values); break;
            case ('f', 4): Convert<float, T>(bytes, values); break;
            case ('f', 2): Convert<Half, T>(bytes, values); break;
            case ('i', 8): Convert<long, T>(bytes, values); break;
            case ('i', 4): Convert<int, T>(bytes, values); break;
            case ('i', 2): Convert<short, T>(bytes, values); break;
            case ('i', 1): Convert<sbyte, T>(bytes, values); break;
            case ('u', 8): Convert<ulong, T>(bytes, values); break;
            case ('u', 4): Convert<uint, T>(bytes, values); break;
            case ('u', 2): Convert<ushort, T>(bytes, values); break;
            default: Convert<byte, T>(bytes, values); break;
        }
    }

    private static void Convert<TStored, T>(Span<byte> bytes, Span<T> values)
        where TStored : struct, INumberBase<TStored>
        where T : INumberBase<T> => TensorPrimitives.ConvertTruncating<TStored, T>(MemoryMarshal.Cast<byte, TStored>(bytes), values);

    private void Swap(Span<byte> bytes)
    {
        if (Size == 2)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
        else if (Size == 4)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
        else if (Size == 8)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
    }
}
