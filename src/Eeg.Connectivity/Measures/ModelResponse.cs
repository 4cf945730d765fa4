using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>The matrices A, H, S and G of a model, one frequency at a time. Each is small enough to stay in the first-level cache.</summary>
internal sealed class ModelResponse
{
    // The product kernel fills four rows at once: the real and imaginary parts at two frequencies.
    private const int Pair = 2;

    private readonly int _channels, _order, _area;
    private readonly Table _phases, _whitened, _a, _b, _work, _scales;
    private readonly ComplexInverse _inverse;
    private MvarParameters _model = null!;
    private int _pairInA, _pairInB;

    public ModelResponse(int channels, int order, double rate, double[] grid)
    {
        (_channels, _order, _area) = (channels, order, channels * Table.Pad(channels));
        (_whitened, _a, _b, _work) = (new(order + 1, _area), new(2 * Pair, _area), new(2 * Pair, _area), new(4, _area));
        (_phases, _scales, _inverse) = (new(2 * (grid.Length + Pair), order + 1), new(1, channels), new(channels));
        for (int index = 0; index < grid.Length; index++)
        {
            for (int lag = 0; lag <= order; lag++)
                (_phases[(2 * index) + 1, lag], _phases[2 * index, lag]) = double.SinCosPi(-2 * grid[index] * lag / rate);
        }
    }

    public void Use(MvarParameters model, bool whiten)
    {
        (_model, _pairInA, _pairInB) = (model, -1, -1);
        for (int lag = 0; whiten && lag <= _order; lag++)
            Product.Set(_whitened.Folded(lag, _channels), model.Whitener, model.Lag(lag), _channels, _channels, _channels);
    }

    /// <summary>Writes |A|².</summary>
    [MethodImpl(AggressiveOptimization)]
    public void SystemPower(int frequency, View power)
    {
        int row = Evaluate(_a, _model.Polynomial, frequency, ref _pairInA);
        Rows.Power(ref power.Origin, ref _a[row, 0], ref _a[row + 1, 0], _area);
    }

    /// <summary>Writes |H|². H takes the place of A, so ask for <see cref="SystemPower"/> first.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void TransferPower(int frequency, View power)
    {
        int row = Evaluate(_a, _model.Polynomial, frequency, ref _pairInA);
        _inverse.Invert(_a.Folded(row, _channels), _a.Folded(row + 1, _channels));
        Rows.Power(ref power.Origin, ref _a[row, 0], ref _a[row + 1, 0], _area);
    }

    /// <summary>Writes the sum of the real and imaginary parts of S, after <see cref="TransferPower"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void PackedSpectrum(int frequency, View packed)
    {
        int channels = _channels, first = 2 * (frequency % Pair);
        View real = _a.Folded(first, channels), imaginary = _a.Folded(first + 1, channels);
        View difference = _work.Folded(0, channels), sum = _work.Folded(1, channels), coloured = _work.Folded(2, channels);
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < channels; column++)
                (difference[column, row], sum[column, row]) = (real[row, column] - imaginary[row, column], real[row, column] + imaginary[row, column]);
        }

        Product.Set(coloured, _model.Noise, difference, channels, channels, channels);
        Product.Set(packed, real, coloured, channels, channels, channels);
        Product.Set(coloured, _model.Noise, sum, channels, channels, channels);
        Product.Add(packed, imaginary, coloured, channels, channels, channels);
    }

    /// <summary>
    /// Writes the sum of the real and imaginary parts of G = B*B, where B = W A. One part is symmetric and the other antisymmetric,
    /// so their sum holds both, and takes two real products instead of four.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void PackedPrecision(int frequency, View packed)
    {
        int channels = _channels, row = Evaluate(_b, _whitened, frequency, ref _pairInB);
        View mixed = _work.Folded(0, channels);
        Rows.Add(ref mixed.Origin, ref _b[row + 1, 0], 1, ref _b[row, 0], _area);
        Product.Set(packed, _b.Folded(row, channels).Transposed, mixed, channels, channels, channels);
        Rows.Add(ref mixed.Origin, ref _b[row + 1, 0], -1, ref _b[row, 0], _area);
        Product.Add(packed, _b.Folded(row + 1, channels).Transposed, mixed, channels, channels, channels);
    }

    /// <summary>Replaces a packed Hermitian matrix X with |Xij|² / (Xii Xjj), or with 0 for a channel that holds nothing.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Normalise(View packed)
    {
        Span<double> scales = _scales.Row(0);
        for (int channel = 0; channel < scales.Length; channel++)
            scales[channel] = packed[channel, channel] > 0 && _model.Noise[channel, channel] > 0 ? 1 / packed[channel, channel] : 0;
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
    private int Evaluate(Table values, Table polynomial, int frequency, ref int held)
    {
        if (held != frequency / Pair)
        {
            held = frequency / Pair;
            Product.Set(values, _phases.From(2 * Pair * held, 0), polynomial, 2 * Pair, _area, _order + 1);
        }

        return 2 * (frequency % Pair);
    }
}
