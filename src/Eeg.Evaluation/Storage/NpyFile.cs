using System.Buffers.Binary;
using System.Text;

namespace Eeg.Evaluation;

/// <summary>Writes version 1.0 of NumPy's array file, row by row.</summary>
internal static class NpyFile
{
    private const int PreambleLength = 10;
    private const int Alignment = 64;

    /// <param name="path">The file.</param>
    /// <param name="type">NumPy's name for the values, such as <c>f4</c>. They are in this machine's byte order.</param>
    /// <param name="shape">The size of each dimension.</param>
    /// <param name="writeValues">Writes all values, with the last index changing fastest.</param>
    public static void Write(string path, string type, IEnumerable<int> shape, Action<Stream> writeValues)
    {
        string sizes = string.Concat(shape.Select(size => Invariant($"{size}, ")));
        string header = $"{{'descr': '{(BitConverter.IsLittleEndian ? '<' : '>')}{type}', 'fortran_order': False, 'shape': ({sizes})}}";
        int length = ((((PreambleLength + header.Length) / Alignment) + 1) * Alignment) - PreambleLength;

        byte[] preamble = [0x93, .. "NUMPY"u8, 1, 0, 0, 0];
        BinaryPrimitives.WriteUInt16LittleEndian(preamble.AsSpan(^2), (ushort)length);
        AtomicFile.Write(path, stream =>
        {
            stream.Write(preamble);
            stream.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n"));
            writeValues(stream);
        });
    }
}
