using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Eeg.Imaging.Tests;

public class PngTests
{
    [Fact]
    public void A_saved_image_decodes_to_its_pixels_with_valid_checksums()
    {
        const int Width = 5, Height = 3, Stride = 3 * Width;
        byte[] pixels = new byte[Stride * Height];
        new Random(1).NextBytes(pixels);
        using var folder = new TempFolder();
        new RgbImage(Width, Height, pixels).SavePng(folder["new/image.png"]);

        byte[] file = File.ReadAllBytes(folder["new/image.png"]);
        Assert.Equal([137, 80, 78, 71, 13, 10, 26, 10], file[..8]);
        var chunks = Chunks(file).ToList();
        Assert.Equal(["IHDR", "IDAT", "IEND"], chunks.Select(chunk => chunk.Type));
        Assert.Equal([0, 0, 0, Width, 0, 0, 0, Height, 8, 2, 0, 0, 0], chunks[0].Data);

        using var lines = new MemoryStream();
        using (var zlib = new ZLibStream(new MemoryStream(chunks[1].Data), CompressionMode.Decompress))
            zlib.CopyTo(lines);
        List<byte> decoded = [.. new byte[Stride]];
        foreach (byte[] line in lines.ToArray().Chunk(1 + Stride))
        {
            Assert.Equal(2, line[0]);
            foreach (byte difference in line[1..])
                decoded.Add((byte)(decoded[^Stride] + difference));
        }

        Assert.Equal(pixels, decoded[Stride..]);
    }

    [Fact]
    public void Pixels_that_do_not_fill_the_image_are_refused() =>
        Assert.Contains("12 bytes", Assert.Throws<ArgumentException>(() => new RgbImage(2, 2, new byte[4])).Message);

    private static IEnumerable<(string Type, byte[] Data)> Chunks(byte[] file)
    {
        for (int at = 8, end; at < file.Length; at = end + 4)
        {
            end = at + 8 + BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
            Assert.Equal(GzipChecksum(file[(at + 4)..end]), BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(end)));
            yield return (Encoding.ASCII.GetString(file, at + 4, 4), file[(at + 8)..end]);
        }
    }

    // Gzip ends with the same CRC-32 that PNG uses.
    private static uint GzipChecksum(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return BinaryPrimitives.ReadUInt32LittleEndian(packed.ToArray().AsSpan(^8));
    }
}
