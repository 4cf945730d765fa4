using System.Runtime.InteropServices;

namespace Eeg.Models;

/// <summary>A tensor in a weights file. Its numbers are read only when asked for, after its shape has been checked.</summary>
/// <param name="Shape">Its dimensions.</param>
/// <param name="Read">Gives its numbers in row-major order.</param>
internal sealed record StoredTensor(long[] Shape, Func<float[]> Read)
{
    /// <summary>The bytes in one value of a type, named as in safetensors.</summary>
    public static int SizeOf(string type) => type switch
    {
        "F16" or "BF16" => 2,
        "F32" => 4,
        "F64" or "I64" => 8,
        _ => throw new InvalidDataException($"it holds values of type {type}, where floating-point weights are needed."),
    };

    /// <summary>Reads little-endian values from where a stream stands.</summary>
    /// <param name="stream">The source.</param>
    /// <param name="type">The type in which they are stored.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="available">How many bytes the file can still hold, so that a damaged count allocates nothing.</param>
    public static float[] ReadValues(Stream stream, string type, long count, long available)
    {
        if (count < 0 || count > Math.Min(available, int.MaxValue) / SizeOf(type))
            throw new EndOfStreamException();

        T[] Raw<T>()
            where T : unmanaged
        {
            var values = new T[count];
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }

        return type switch
        {
            "F32" => Raw<float>(),
            "F16" => Array.ConvertAll(Raw<Half>(), value => (float)value),
            "BF16" => Array.ConvertAll(Raw<ushort>(), upper => BitConverter.Int32BitsToSingle(upper << 16)),
            "F64" => Array.ConvertAll(Raw<double>(), value => (float)value),
            _ => Array.ConvertAll(Raw<long>(), value => (float)value),
        };
    }
}
