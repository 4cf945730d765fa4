using System.Numerics;

namespace Eeg.Evaluation;

internal static class Bitmap
{
    /// <summary>A 24-bit BMP as a data address: the simplest picture that every browser shows.</summary>
    public static string Of(int width, int height, Func<int, Vector3> colour)
    {
        const int HeaderBytes = 54;
        const int InfoBytes = 40;
        const int OnePlaneOf24Bits = 0x00180001;

        // Rows of three bytes a pixel are padded to a multiple of four.
        int padding = width % 4;
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write("BM"u8);
        int fileBytes = HeaderBytes + (((3 * width) + padding) * height);
        foreach (int field in (int[])[fileBytes, 0, HeaderBytes, InfoBytes, width, height, OnePlaneOf24Bits, 0, 0, 0, 0, 0, 0])
            writer.Write(field);
        for (int row = height - 1; row >= 0; row--)
        {
            foreach (Vector3 pixel in Enumerable.Range(row * width, width).Select(colour))
                writer.Write([(byte)pixel.Z, (byte)pixel.Y, (byte)pixel.X]);
            writer.Write(new byte[padding]);
        }

        return "data:image/bmp;base64," + Convert.ToBase64String(stream.ToArray());
    }
}
