using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eeg.Imaging;

/// <summary>Turns a matrix into the bare colour image that a network takes.</summary>
public static class MatrixImage
{
    /// <summary>
    /// Resizes the values, then colours them: v takes colour floor(256 (v - least) / (greatest - least)), at most 255, where the
    /// extremes are the matrix's own. A constant matrix takes the first colour. Safe on any thread; a warmed call allocates nothing.
    /// </summary>
    /// <param name="values">[row, column]; row 0 is drawn at the top.</param>
    /// <param name="rows">The number of rows in the matrix.</param>
    /// <param name="columns">The number of columns in the matrix.</param>
    /// <param name="size">The image's width and height in pixels.</param>
    /// <param name="colours">The colour map.</param>
    /// <param name="interpolation">How to resize.</param>
    /// <param name="destination">Receives size x size x 3 bytes, laid out as <see cref="RgbImage.Pixels"/>.</param>
    /// <exception cref="EegException">A value is NaN or infinite.</exception>
    public static void Render(
        ReadOnlySpan<float> values, int rows, int columns, int size, ColourMap colours, Interpolation interpolation, Span<byte> destination)
    {
        RgbImage.CheckSize(size, size);
        if (rows < 1 || columns < 1 || values.Length != (long)rows * columns)
            throw new ArgumentException(Invariant($"{values.Length} values do not fill a matrix of {rows} x {columns}."), nameof(values));
        if (destination.Length != 3 * size * size)
            throw new ArgumentException(Invariant($"The destination holds {destination.Length} bytes, but must hold {size} x {size} x 3."));
        if (interpolation is not (Interpolation.Nearest or Interpolation.Smooth))
            throw new ArgumentException($"{interpolation} is no interpolation. Choose Nearest or Smooth.", nameof(interpolation));
        Draw(values, columns, colours, interpolation, MemoryMarshal.Cast<byte, Rgb>(destination), size);
    }

    internal static void Draw(
        ReadOnlySpan<float> values, int columns, ColourMap colours, Interpolation interpolation, Span<Rgb> pixels, int width)
    {
        ReadOnlySpan<Rgb> palette = Palette.Of(colours);
        float least = TensorPrimitives.Min(values), range = TensorPrimitives.Max(values) - least;
        if (!float.IsFinite(range))
            throw new EegException(Invariant($"The matrix spans {range}, so it cannot be coloured. Replace its NaN or infinite values."));

        float[] rented = ArrayPool<float>.Shared.Rent(values.Length);
        Span<float> fractions = rented.AsSpan(0, values.Length);
        TensorPrimitives.Subtract(values, least, fractions);
        TensorPrimitives.Divide(fractions, range > 0 ? range : 1, fractions);
        if (interpolation == Interpolation.Nearest)
            DrawNearest(fractions, columns, palette, pixels, width);
        else
            DrawSmooth(fractions, columns, palette, pixels, width);
        ArrayPool<float>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawNearest(ReadOnlySpan<float> fractions, int columns, ReadOnlySpan<Rgb> palette, Span<Rgb> pixels, int width)
    {
        int rows = fractions.Length / columns, height = pixels.Length / width;
        for (int y = 0, drawn = -1; y < height; y++)
        {
            Span<Rgb> line = pixels.Slice(y * width, width);
            int row = CellUnder(y, height, rows);
            if (row == drawn)
            {
                pixels.Slice((y - 1) * width, width).CopyTo(line);
                continue;
            }

            for (int x = 0; x < line.Length; x++)
                line[x] = palette[Level(fractions[(row * columns) + CellUnder(x, width, columns)])];
            drawn = row;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawSmooth(ReadOnlySpan<float> fractions, int columns, ReadOnlySpan<Rgb> palette, Span<Rgb> pixels, int width)
    {
        int rows = fractions.Length / columns, height = pixels.Length / width;
        float[] rented = ArrayPool<float>.Shared.Rent(checked(((rows + 1) * width) + Math.Max(rows, columns)));
        Span<int> levels = MemoryMarshal.Cast<float, int>(rented.AsSpan(0, width));
        Span<float> widened = rented.AsSpan(width, rows * width), scratch = rented.AsSpan((rows + 1) * width);
        if (columns != width)
        {
            for (int x = 0; x < width; x++)
            {
                ReadOnlySpan<float> weights = Tent(x, width, columns, scratch, out int first);
                for (int row = 0; row < rows; row++)
                    widened[(row * width) + x] = TensorPrimitives.Dot(fractions.Slice((row * columns) + first, weights.Length), weights);
            }

            fractions = widened;
        }

        Span<uint> words = stackalloc uint[Palette.Levels];
        for (int level = 0; level < words.Length; level++)
            Unsafe.As<uint, Rgb>(ref words[level]) = palette[level];

        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<float> weights = Tent(y, height, rows, scratch, out int first);
            BlendRows(fractions[(first * width)..], weights, levels);
            Colour(levels, words, pixels.Slice(y * width, width));
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    // Four bytes are written at once, and the next pixel covers the spare one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Colour(ReadOnlySpan<int> levels, ReadOnlySpan<uint> words, Span<Rgb> line)
    {
        fixed (Rgb* first = line)
        fixed (uint* colours = words)
        {
            Rgb* pixel = first;
            foreach (int level in levels[..^1])
                Unsafe.WriteUnaligned(pixel++, colours[(byte)level]);
            *pixel = *(Rgb*)(colours + (byte)levels[^1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BlendRows(ReadOnlySpan<float> rows, ReadOnlySpan<float> weights, Span<int> levels)
    {
        int x = 0;
        for (; x <= levels.Length - Vector<float>.Count; x += Vector<float>.Count)
        {
            Vector<float> blend = default;
            for (int i = 0; i < weights.Length; i++)
                blend += Vector.LoadUnsafe(in rows[0], (nuint)((i * levels.Length) + x)) * weights[i];
            Vector.Min(Vector.ConvertToInt32Native(blend * Palette.Levels), Vector.Create(Palette.Levels - 1)).CopyTo(levels[x..]);
        }

        for (; x < levels.Length; x++)
        {
            float blend = 0;
            for (int i = 0; i < weights.Length; i++)
                blend += rows[(i * levels.Length) + x] * weights[i];
            levels[x] = Level(blend);
        }
    }

    private static int CellUnder(int pixel, int pixels, int cells) => (int)(((2L * pixel) + 1) * cells / (2 * pixels));

    private static int Level(float fraction) => Math.Min(float.ConvertToIntegerNative<int>(fraction * Palette.Levels), Palette.Levels - 1);

    // The weights of the cells around a pixel's centre, which sum to 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<float> Tent(int pixel, int pixels, int cells, Span<float> scratch, out int first)
    {
        double step = (double)cells / pixels, centre = ((pixel + 0.5) * step) - 0.5, radius = Math.Max(1, step);
        first = Math.Max(0, (int)Math.Floor(centre - radius) + 1);
        Span<float> weights = scratch[..(Math.Min(cells, (int)Math.Ceiling(centre + radius)) - first)];
        float total = 0;
        for (int i = 0; i < weights.Length; i++)
            total += weights[i] = (float)(radius - Math.Abs(first + i - centre));
        foreach (ref float weight in weights)
            weight /= total;
        return weights;
    }
}
