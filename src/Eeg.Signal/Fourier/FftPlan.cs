using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>
/// The discrete Fourier transform of one length, in O(N log N) for any N, and fastest where N has only small prime factors.
/// Build it once and share it between threads; a warmed call allocates nothing.
/// </summary>
public sealed class FftPlan
{
    private const int MaxLength = 1 << 27;

    private readonly MixedRadixFft? direct;
    private readonly BluesteinFft? chirp;

    /// <summary>Plans transforms of <paramref name="length"/> points, from 1 to 2^27.</summary>
    public FftPlan(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
        Length = length;
        direct = MixedRadixFft.TryCreate(length);
        chirp = direct is null ? new BluesteinFft(length) : null;
    }

    /// <summary>The number of points, N.</summary>
    public int Length { get; }

    /// <summary>X[k] = sum of x[n] exp(-2 pi i k n / N), in place and unscaled. One NaN spreads to every bin.</summary>
    /// <param name="real">The N real parts.</param>
    /// <param name="imaginary">The N imaginary parts, which must not overlap the real ones.</param>
    public void Forward(Span<double> real, Span<double> imaginary)
    {
        if (real.Length != Length || imaginary.Length != Length)
        {
            throw new ArgumentException(Invariant(
                $"The plan is for {Length} points, but the parts have {real.Length} and {imaginary.Length}. Make a plan for that length."));
        }

        if (real.Overlaps(imaginary))
            throw new ArgumentException("The real and imaginary parts overlap. Give each its own memory.");
        direct?.Forward(real, imaginary);
        chirp?.Forward(real, imaginary);
    }

    /// <summary>x[n] = sum of X[k] exp(2 pi i k n / N) / N, in place.</summary>
    /// <inheritdoc cref="Forward" path="/param"/>
    public void Inverse(Span<double> real, Span<double> imaginary)
    {
        // Exchanging the two parts before and after reverses the sign of the exponent.
        Forward(imaginary, real);
        TensorPrimitives.Multiply(real, 1.0 / Length, real);
        TensorPrimitives.Multiply(imaginary, 1.0 / Length, imaginary);
    }
}
