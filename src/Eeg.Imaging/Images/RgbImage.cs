using System.Runtime.InteropServices;

namespace Eeg.Imaging;

/// <summary>An immutable image with eight bits each of red, green and blue.</summary>
public sealed class RgbImage
{
    internal const int MaxSide = 16_384;

    /// <summary>Copies <paramref name="pixels"/>, laid out as in <see cref="Pixels"/>. A side is 1 to 16,384.</summary>
    public RgbImage(int width, int height, ReadOnlySpan<byte> pixels)
        : this(width, height)
    {
        if (pixels.Length != Bytes.Length)
            throw new ArgumentException(Invariant($"{width} x {height} pixels need {Bytes.Length} bytes, not {pixels.Length}."));
        pixels.CopyTo(Bytes);
    }

    internal RgbImage(int width, int height)
    {
        CheckSize(width, height);
        (Width, Height, Bytes) = (width, height, new byte[3 * width * height]);
    }

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    /// <summary>[row, column, colour], from the top left, with the colours in the order red, green, blue.</summary>
    public ReadOnlyMemory<byte> Pixels => Bytes;

    internal byte[] Bytes { get; }

    /// <summary>Writes a PNG file, creating its folder and replacing any file of that name.</summary>
    public void SavePng(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        AtomicFile.Write(path, WritePng);
    }

    /// <summary>Writes a PNG to a stream, which stays open.</summary>
    public void WritePng(Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        Png.Write(this, destination);
    }

    internal static void CheckSize(int width, int height)
    {
        if (width is < 1 or > MaxSide || height is < 1 or > MaxSide)
            throw new ArgumentException(Invariant($"An image cannot be {width} x {height} pixels. Each side must be 1 to {MaxSide}."));
    }

    internal Span<Rgb> Row(int y) => MemoryMarshal.Cast<byte, Rgb>(Bytes.AsSpan(3 * y * Width, 3 * Width));
}
