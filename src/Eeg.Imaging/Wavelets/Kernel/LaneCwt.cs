using System.Buffers;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>The fast transform, for a signal padded to a length that the <see cref="RowInverter{T}"/> can work at.</summary>
internal sealed unsafe class LaneCwt<T> : CwtKernel
    where T : unmanaged, ILanes<T, float>
{
    private readonly int length;
    private readonly int padded;
    private readonly RowBand[] bands;
    private readonly CosineSpectrum cosines;
    private readonly RowInverter<T> inverter;

    // Only columns need these.
    private readonly Lazy<CoarseRows[]> coarse;

    public LaneCwt(int length, int padded, RowBand[] bands)
    {
        this.length = length;
        this.padded = padded;
        this.bands = bands;
        cosines = new CosineSpectrum(padded);
        inverter = new RowInverter<T>(padded);
        coarse = new Lazy<CoarseRows[]>(PlanCoarseRows);
    }

    public static bool WorksAt(int length) => length % T.Count == 0 && LaneFft<T>.PointsFrom(length / T.Count) == length / T.Count;

    /// <summary>The shortest length from this one on that the kernel can work at, and that allows every step of a coarse row.</summary>
    public static int LengthFrom(int length)
    {
        int unit = T.Count * CoarseRow.LongestStep;
        return unit * LaneFft<T>.PointsFrom(((length - 1) / unit) + 1);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Transform(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary)
    {
        float[] rented = ArrayPool<float>.Shared.Rent(Scratch.Floats(padded));
        fixed (float* memory = rented)
        {
            var scratch = new Scratch(memory, padded);
            cosines.Of(signal, new Span<float>(scratch.Spectrum, padded));
            foreach (RowBand band in bands)
            {
                inverter.Folder.Fold(band, scratch.Spectrum, shift: 0, scratch.Row, scratch.Work);
                inverter.Coefficients(scratch.Work, real.Slice(band.Row * length, length), imaginary.Slice(band.Row * length, length));
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Magnitudes(ReadOnlySpan<float> signal, int columns, Span<float> destination)
    {
        bool isCoarse = ColumnEdges.Suit(length, columns);
        float[] rented = ArrayPool<float>.Shared.Rent(Scratch.Floats(padded) + (isCoarse ? ColumnEdges.Floats(columns) : 0));
        fixed (float* memory = rented)
        {
            var scratch = new Scratch(memory, padded);
            cosines.Of(signal, new Span<float>(scratch.Spectrum, padded));
            if (isCoarse)
            {
                var edges = new ColumnEdges(memory + Scratch.Floats(padded), length, columns);
                foreach (CoarseRows rows in coarse.Value)
                    AverageCoarsely(rows, scratch, edges, columns, destination);
            }
            else
            {
                AverageEverySample(scratch, columns, destination);
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    private CoarseRows[] PlanCoarseRows() =>
    [
        .. bands.Select(band => CoarseRow.Of(band, padded, T.Count)).GroupBy(row => row.Step).Select(alike => alike.Key == 1
            ? new CoarseRows(alike.Key, [.. alike], inverter, Upsampler: null)
            : new CoarseRows(alike.Key, [.. alike], new RowInverter<T>(padded / alike.Key), new Upsampler<T>(alike.Key))),
    ];

    private void AverageEverySample(Scratch scratch, int columns, Span<float> destination)
    {
        foreach (RowBand band in bands)
        {
            inverter.Folder.Fold(band, scratch.Spectrum, shift: 0, scratch.Row, scratch.Work);
            inverter.Magnitudes(scratch.Work, scratch.Row);
            ColumnMeans.Of(new ReadOnlySpan<float>(scratch.Row, length), destination.Slice(band.Row * columns, columns));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AverageCoarsely(CoarseRows rows, Scratch scratch, ColumnEdges edges, int columns, Span<float> destination)
    {
        var (step, alike, coarseInverter, upsampler) = rows;
        int samples = padded / step, intervals = ((length + (step / 2)) / step) + 1, stride = samples + (3 * Scratch.Margin);
        edges.Locate(step, stride);

        // The coefficients take the place of the band, and the table that of the transform. Both then stay in the first-level cache.
        float* real = scratch.Row, imaginary = scratch.Row + stride, table = upsampler is null ? scratch.Row : (float*)scratch.Work;
        table[-1] = 0;
        foreach (CoarseRow row in alike)
        {
            coarseInverter.Folder.Fold(row.Band, scratch.Spectrum, row.Shift, scratch.Row, scratch.Work);
            new Span<float>(real + samples, 2 * Scratch.Margin).Clear();
            if (upsampler is null)
            {
                coarseInverter.Magnitudes(scratch.Work, table);
            }
            else
            {
                new Span<float>(imaginary + samples, 2 * Scratch.Margin).Clear();
                coarseInverter.Coefficients(scratch.Work, real, imaginary);
                Upsampler<T>.Mirror(real, imaginary, samples);
                new Span<float>(table + intervals, 2 * Scratch.Margin).Clear();
                upsampler.SumMagnitudes(real, imaginary, intervals, table, stride);
            }

            edges.Average(table, step, destination.Slice(row.Band.Row * columns, columns));
        }
    }

    private sealed record CoarseRows(int Step, CoarseRow[] Rows, RowInverter<T> Inverter, Upsampler<T>? Upsampler);

    /// <summary>N floats for the spectrum, 2N to transform in, and N that hold a row's band and afterwards its samples.</summary>
    private readonly struct Scratch(float* memory, int padded)
    {
        /// <summary>A cache line, which is also the widest vector.</summary>
        public const int Margin = CacheLine.Bytes / sizeof(float);

        // For the margins of each row of the upsampler's table.
        private const int Spare = 3 * Margin * (CoarseRow.LongestStep + 1);

        public float* Spectrum { get; } = (float*)CacheLine.From(memory);

        public ComplexLanes<T>* Work => (ComplexLanes<T>*)(Spectrum + Aligned(padded) + Margin);

        public float* Row => (float*)Work + (2 * Aligned(padded)) + Spare;

        public static int Floats(int padded) => (4 * Aligned(padded)) + (2 * Spare) + (2 * Margin);

        private static int Aligned(int floats) => (floats + Margin - 1) & -Margin;
    }
}
