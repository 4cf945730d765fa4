using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Eeg.Data;

/// <summary>Noise of about unit variance.</summary>
internal static class Noise
{
    /// <summary>Independent, nearly normal values: each is the sum of the four quarters of one xorshift* number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void White(int seed, Span<float> samples)
    {
        ulong state = ((ulong)seed + 1) * 0x9E3779B97F4A7C15;
        for (int i = 0; i < samples.Length; i++)
        {
            state ^= state >> 12;
            state ^= state << 25;
            state ^= state >> 27;
            ulong bits = state * 0x2545F4914F6CDD1D;
            samples[i] = ((short)bits + (short)(bits >> 16) + (short)(bits >> 32) + (short)(bits >> 48) + 2) * (1.7320508f / 65536);
        }
    }

    /// <summary>Filters white noise to a density near 1/f from 1 Hz up, with poles and zeros that alternate by octaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MakePink(Span<float> samples, double rate)
    {
        for (double corner = 0.5; corner < rate / 2; corner *= 4)
        {
            double pole = Math.Exp(-2 * Math.PI * corner / rate), zero = pole * pole, input = 0, output = 0;
            foreach (ref float sample in samples)
            {
                (output, input) = (sample - (zero * input) + (pole * output), sample);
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
        double radius = Math.Exp(-Math.PI * width), first = 2 * radius * Math.Cos(2 * Math.PI * frequency), second = -radius * radius;
        double scale = Math.Sqrt((1 + second) * (((1 - second) * (1 - second)) - (first * first)) / (1 - second));
        double last = 0, beforeLast = 0;
        foreach (ref float sample in samples)
        {
            (last, beforeLast) = ((scale * sample) + (second * beforeLast) + (first * last), last);
            sample = (float)last;
        }
    }
}
