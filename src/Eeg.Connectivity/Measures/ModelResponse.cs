using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// The matrices A, H, S and G of a model, one frequency at a time. Each is small enough to stay in the first-level cache.
/// </summary>
internal sealed class ModelResponse
{
    // The product kernel fills four rows at once: the real and imaginary parts at two frequencies.
    private const int Pair = 2;

    private readonly int channels, order, area;
    private readonly AlignedMatrix phases, whitened, a, b, work, scales;
    private readonly ComplexInverse inverse;
    private MvarParameters model = null!;
    private int pairInA, pairInB;

    public ModelResponse(int channels, int order, double rate, double[] grid)
    {
        (this.channels, this.order, area) = (channels, order, channels * AlignedMatrix.Pad(channels));
        (whitened, a, b, work) = (new(order + 1, area), new(2 * Pair, area), new(2 * Pair, area), new(4, area));
        (phases, scales, inverse) = (new(2 * (grid.Length + Pair), order + 1), new(1, channels), new(channels));
        for (int index = 0; index < grid.Length; index++)
        {
            for (int lag = 0; lag <= order; lag++)
                (phases[(2 * index) + 1, lag], phases[2 * index, lag]) = double.SinCosPi(-2 * grid[index] * lag / rate);
        }
    }

    public void Use(MvarParameters model, bool whiten)
    {
        (this.model, pairInA, pairInB) = (model, -1, -1);
        for (int lag = 0; whiten && lag <= order; lag++)
            Product.Set(whitened.Folded(lag, channels), model.Whitener, model.Lag(lag), channels, channels, channels);
    }

    /// <summary>Writes |A|².</summary>
    [MethodImpl(AggressiveOptimization)]
    public void SystemPower(int frequency, View power)
    {
        int row = Evaluate(a, model.Polynomial, frequency, ref pairInA);
        Rows.Power(ref power.Origin, ref a[row, 0], ref a[row + 1, 0], area);
    }

    /// <summary>Writes |H|². H takes the place of A, so ask for <see cref="SystemPower"/> first.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void TransferPower(int frequency, View power)
    {
        int row = Evaluate(a, model.Polynomial, frequency, ref pairInA);
        inverse.Invert(a.Folded(row, channels), a.Folded(row + 1, channels));
        Rows.Power(ref power.Origin, ref a[row, 0], ref a[row + 1, 0], area);
    }

    /// <summary>Writes the sum of the real and imaginary parts of S, after <see cref="TransferPower"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void PackedSpectrum(int frequency, View packed)
    {
        int first = 2 * (frequency % Pair);
        View real = a.Folded(first, channels), imaginary = a.Folded(first + 1, channels);
        View difference = work.Folded(0, channels), sum = work.Folded(1, channels), coloured = work.Folded(2, channels);
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < channels; column++)
            {
                (difference[column, row], sum[column, row]) =
                    (real[row, column] - imaginary[row, column], real[row, column] + imaginary[row, column]);
            }
        }

        Product.Set(coloured, model.Noise, difference, channels, channels, channels);
        Product.Set(packed, real, coloured, channels, channels, channels);
        Product.Set(coloured, model.Noise, sum, channels, channels, channels);
        Product.Add(packed, imaginary, coloured, channels, channels, channels);
    }

    /// <summary>
    /// Writes the sum of the real and imaginary parts of G = B*B, where B = W A. One part is symmetric and the other antisymmetric,
    /// so their sum holds both, and takes two real products instead of four.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void PackedPrecision(int frequency, View packed)
    {
        int row = Evaluate(b, whitened, frequency, ref pairInB);
        View mixed = work.Folded(0, channels);
        Rows.Add(ref mixed.Origin, ref b[row + 1, 0], 1, ref b[row, 0], area);
        Product.Set(packed, b.Folded(row, channels).Transposed, mixed, channels, channels, channels);
        Rows.Add(ref mixed.Origin, ref b[row + 1, 0], -1, ref b[row, 0], area);
        Product.Add(packed, b.Folded(row + 1, channels).Transposed, mixed, channels, channels, channels);
    }

    /// <summary>Replaces a packed Hermitian matrix X with |Xij|² / (Xii Xjj), or with 0 for a channel that holds nothing.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Normalise(View packed)
    {
        Span<double> scales = this.scales.Row(0);
        for (int channel = 0; channel < scales.Length; channel++)
            scales[channel] = packed[channel, channel] > 0 && model.Noise[channel, channel] > 0 ? 1 / packed[channel, channel] : 0;
        for (int row = 0; row < scales.Length; row++)
        {
            double half = scales[row] / 2;
            ref double across = ref packed[row, 0], down = ref packed[0, row];
            nint at = 0;
            for (int column = 0; column <= row; column++, at += packed.Stride)
            {
                double x = Unsafe.Add(ref across, column), y = Unsafe.Add(ref down, at);
                Unsafe.Add(ref across, column) = Unsafe.Add(ref down, at) = ((x * x) + (y * y)) * half * scales[column];
            }
        }
    }

    // Returns the row of the real part; the imaginary part follows it.
    [MethodImpl(AggressiveInlining)]
    private int Evaluate(AlignedMatrix values, AlignedMatrix polynomial, int frequency, ref int held)
    {
        if (held != frequency / Pair)
        {
            held = frequency / Pair;
            Product.Set(values, phases.From(2 * Pair * held, 0), polynomial, 2 * Pair, area, order + 1);
        }

        return 2 * (frequency % Pair);
    }
}
