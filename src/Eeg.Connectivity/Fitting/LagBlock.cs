using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Sums of x(t) z(t)' and of z(t) over a run of times, where z(t) stacks x(t) to x(t + order). Overlapping windows share blocks.
/// Samples are taken relative to the block's first, so that an offset costs no precision and nothing outside the block matters.
/// </summary>
internal sealed class LagBlock(int channels, int order)
{
    /// <summary>The most times that are converted at once.</summary>
    public const int Batch = 128;

    private readonly int size = channels * (order + 1);

    /// <summary>Where the block begins in the signal; -1 when it holds nothing.</summary>
    public int Start { get; set; } = -1;

    public int Count { get; private set; }

    public double[] Shift { get; } = new double[channels];

    /// <summary>A row of products for each channel, and then the sums.</summary>
    public AlignedMatrix Products { get; } = new(channels + 1, channels * (order + 1));

    /// <summary>
    /// Makes this the block of <paramref name="count"/> times from <paramref name="first"/>, keeping what it has of them.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Cover(SignalSlice signal, int first, int count, AlignedMatrix scratch)
    {
        if (Start != signal.Start + first || Count > count)
        {
            (Start, Count) = (signal.Start + first, 0);
            Products.Clear();
            for (int channel = 0; channel < channels; channel++)
                Shift[channel] = signal[channel][first];
        }

        // With time as the slow index, z(t) is simply the values that follow x(t).
        var stacked = new View(ref scratch[0, 0], channels);
        while (Count < count)
        {
            int batch = Math.Min(Batch, count - Count);
            for (int channel = 0; channel < channels; channel++)
            {
                ReadOnlySpan<float> samples = signal[channel].Slice(first + Count, batch + order);
                double shift = Shift[channel];
                ref double column = ref stacked[0, channel];
                nint at = 0, stride = channels;
                foreach (float sample in samples)
                {
                    Unsafe.Add(ref column, at) = sample - shift;
                    at += stride;
                }
            }

            Product.Add(Products, stacked.Transposed, stacked, channels, size, batch);
            Product.Add(Products.From(channels, 0), scratch.From(1, 0), stacked, 1, size, batch);
            Count += batch;
        }
    }

    /// <summary>Room for a batch of samples, and a row of ones to sum them with.</summary>
    public static AlignedMatrix Scratch(int channels, int order)
    {
        var scratch = new AlignedMatrix(2, ((Batch + order) * channels) + AlignedMatrix.Line);
        scratch.Row(1).Fill(1);
        return scratch;
    }
}
