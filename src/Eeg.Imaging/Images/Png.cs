using System.Buffers.Binary;
using System.IO.Compression;

namespace Eeg.Imaging;

/// <summary>Writes true-colour PNG (ISO/IEC 15948) with the runtime's own compressor, so that no graphics library is needed.</summary>
internal static class Png
{
    private const byte BitDepth = 8, TrueColour = 2, DifferenceFromAbove = 2;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(value =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ (crc % 2 * 0xEDB88320)))];

    public static void Write(RgbImage image, Stream destination)
    {
        destination.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        byte[] size = [.. BigEndian((uint)image.Width), .. BigEndian((uint)image.Height)];
        WriteChunk(destination, [.. "IHDR"u8, .. size, BitDepth, TrueColour, 0, 0, 0]);
        WriteChunk(destination, [.. "IDAT"u8, .. Compress(image)]);
        WriteChunk(destination, "IEND"u8);
    }

    private static byte[] Compress(RgbImage image)
    {
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal))
        {
            int stride = 3 * image.Width;
            byte[] line = [DifferenceFromAbove, .. new byte[stride]], pixels = image.Bytes;
            for (int start = 0; start < pixels.Length; start += stride)
            {
                for (int i = 0; i < stride; i++)
                    line[i + 1] = (byte)(pixels[start + i] - (start == 0 ? 0 : pixels[start + i - stride]));
                zlib.Write(line);
            }
        }

        return compressed.ToArray();
    }

    private static void WriteChunk(Stream destination, ReadOnlySpan<byte> typeAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in typeAndData)
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        destination.Write(BigEndian((uint)typeAndData.Length - 4));
        destination.Write(typeAndData);
        destination.Write(BigEndian(~crc));
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
