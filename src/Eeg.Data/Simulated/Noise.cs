using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Eeg.Data;

/// <summary>Noise of about unit variance.</summary>
internal static class Noise
{
    // Spreads neighbouring seeds over all 64 bits.
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const ulong XorshiftMultiplier = 0x2545F4914F6CDD1D;

    // The sum of four uniform 16-bit values has a mean of -2 and a standard deviation of 65536 / √3.
    private const int MeanOfSum = -2;
    private const float SumToUnitVariance = 1.7320508f / 65536;

    /// <summary>Independent, nearly normal values: each is the sum of the four quarters of one xorshift* number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void White(int seed, Span<float> samples)
    {
        ulong state = ((ulong)seed + 1) * GoldenRatio;
        for (int i = 0; i < samples.Length; i++)
        {
            state ^= state >> 12;
            state ^= state << 25;
            state ^= state >> 27;
            ulong bits = state * XorshiftMultiplier;
            int sum = (short)bits + (short)(bits >> 16) + (short)(bits >> 32) + (short)(bits >> 48);
            samples[i] = (sum - MeanOfSum) * SumToUnitVariance;
        }
    }

    /// <summary>Filters white noise to a density near 1/f from 1 Hz up, with poles and zeros that alternate by octaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MakePink(Span<float> samples, double rate)
    {
        for (double corner = 0.5; corner < rate / 2; corner *= 4)
        {
            double pole = Math.Exp(-2 * Math.PI * corner / rate);
            double zero = pole * pole;
            double lastInput = 0;
            double output = 0;
            foreach (ref float sample in samples)
            {
                output = sample - (zero * lastInput) + (pole * output);
                lastInput = sample;
                sample = (float)output;
            }
        }

        // Every octave adds the same variance.
        TensorPrimitives.Divide(samples, (float)Math.Sqrt(0.75 * Math.Log(2 * rate)), samples);
    }

    /// <summary>Filters white noise through a resonator. The frequency and the width at half power are in cycles a sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MakeRhythm(Span<float> samples, double frequency, double width)
    {
        // The coefficients of a second-order autoregression, and the scale that gives it unit variance.
        double radius = Math.Exp(-Math.PI * width);
        double first = 2 * radius * Math.Cos(2 * Math.PI * frequency);
        double second = -radius * radius;
        double scale = Math.Sqrt((1 + second) * (((1 - second) * (1 - second)) - (first * first)) / (1 - second));

        double last = 0;
        double beforeLast = 0;
        foreach (ref float sample in samples)
        {
            double output = (scale * sample) + (second * beforeLast) + (first * last);
            beforeLast = last;
            last = output;
            sample = (float)output;
        }
    }
}
