using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Imaging;

/// <summary>The fast transform, for a padded length of N = L M samples, where L is the number of lanes.</summary>
internal sealed unsafe class LaneCwt<T> : CwtKernel
    where T : unmanaged, ILanes<T, float>
{
    private readonly int length;
    private readonly int points;
    private readonly RowBand[] bands;
    private readonly LaneFft<T> fft;
    private readonly int[] slots;
    private readonly ComplexLanes<T>[] fine;
    private readonly ComplexLanes<T>[] coarse;

    public LaneCwt(int length, int padded, RowBand[] bands)
    {
        (this.length, points, this.bands) = (length, padded / T.Count, bands);
        fft = new(points);
        slots = [.. Enumerable.Range(0, points).Select(block => fft.SlotOf(PointOf(block)))];
        fine = [.. Enumerable.Range(0, points).Select(k => ComplexLanes<T>.Phases(lane => k * (lane + 0.5) / padded))];
        coarse = [.. Enumerable.Range(0, T.Count).Select(j => ComplexLanes<T>.Phases(lane => j * (lane + 0.5) / T.Count))];
    }

    public static int LengthFrom(int length)
    {
        for (int points = ((length - 1) / T.Count) + 1; ; points++)
        {
            int rest = points;
            foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5])
            {
                while (rest % prime == 0)
                    rest /= prime;
            }

            if (rest == 1)
                return points * T.Count;
        }
    }

    public override void Transform(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary) => Run(signal, real, imaginary, 0);

    public override void Magnitudes(ReadOnlySpan<float> signal, int columns, Span<float> destination) => Run(signal, destination, [], columns);

    private int PointOf(int block) => block % 2 == 0 ? block / 2 : points - 1 - (block / 2);

    [MethodImpl(AggressiveOptimization)]
    private void Run(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary, int columns)
    {
        int padded = points * T.Count;
        float[] rented = ArrayPool<float>.Shared.Rent((5 * padded) + 16);
        fixed (float* start = rented)
        {
            var work = (ComplexLanes<T>*)(((nint)start + 63) & ~63);
            float* spectrum = (float*)(work + points), row = spectrum + padded, other = row + padded;
            float mean = TensorPrimitives.Average(signal);
            for (int n = 0; n < padded; n++)
            {
                int at = n % (2 * length);
                row[n] = signal[Math.Min(at, (2 * length) - 1 - at)] - mean;
            }

            for (int block = 0; block < points; block++)
            {
                T value = T.Load(in row[block * T.Count]);
                work[PointOf(block)] = new(block % 2 == 0 ? value : T.Reverse(value), default);
            }

            fft.Run(work);
            for (int k = 0; k < points; k++)
            {
                ComplexLanes<T> value = work[fft.SlotOf(k)] * fine[k];
                for (int j = 0; j < T.Count; j++)
                    spectrum[k + (j * points)] = (value * coarse[j]).Real.Sum();
            }

            foreach (RowBand band in bands)
            {
                new Span<float>(row, padded).Clear();
                TensorPrimitives.Multiply(new Span<float>(spectrum + band.First, band.Weights.Length), band.Weights, new Span<float>(row + band.First, band.Weights.Length));
                int from = band.First / points, to = (band.End - 1) / points;
                for (int k = 0; k < points; k++)
                {
                    ComplexLanes<T> sum = default;
                    for (int j = from; j <= to; j++)
                        sum = sum.Plus(T.Broadcast(row[k + (j * points)]), coarse[j]);
                    work[k] = sum * fine[k];
                }

                fft.Run(work);
                for (int block = 0; block < points; block++)
                {
                    ComplexLanes<T> value = work[slots[block]];
                    if (block % 2 == 1)
                        value = new(T.Reverse(value.Real), -T.Reverse(value.Imaginary));
                    (columns > 0 ? value.Magnitude() : value.Real).Store(ref row[block * T.Count]);
                    value.Imaginary.Store(ref other[block * T.Count]);
                }

                if (columns > 0)
                {
                    ColumnMeans.Of(new(row, length), real.Slice(band.Row * columns, columns));
                    continue;
                }

                new Span<float>(row, length).CopyTo(real[(band.Row * length)..]);
                new Span<float>(other, length).CopyTo(imaginary[(band.Row * length)..]);
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }
}
