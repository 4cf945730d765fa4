using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>An unbroken piece of a channel-major signal, whose channels lie <paramref name="stride"/> samples apart.</summary>
internal readonly ref struct SignalSlice(ReadOnlySpan<float> signal, int stride, int start, int length)
{
    private readonly ReadOnlySpan<float> all = signal;

    public int Start { get; } = start;

    public int Length { get; } = length;

    public ReadOnlySpan<float> this[int channel] => all.Slice((channel * stride) + Start, Length);

    public static SignalSlice Of(Recording unbroken) => new(unbroken.ToArray(), unbroken.Length, 0, unbroken.Length);

    public SignalSlice From(int first) => new(all, stride, Start + first, Length - first);

    /// <summary>A copy with a row for each time, less a mean for each channel.</summary>
    public AlignedMatrix ByTime(double[] means)
    {
        var table = new AlignedMatrix(Length, means.Length);
        for (int channel = 0; channel < means.Length; channel++)
        {
            ReadOnlySpan<float> samples = this[channel];
            for (int at = 0; at < samples.Length; at++)
                table[at, channel] = samples[at] - means[channel];
        }

        return table;
    }

    /// <summary>A channel's mean, and its sum of squares about the mean, which is exactly 0 for a flat channel.</summary>
    /// <exception cref="EegException">A sample is not finite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public (double Mean, double Squares) Moments(int channel)
    {
        ReadOnlySpan<float> samples = this[channel];
        Vector<double> shift = new(samples[0]), sums = default, squares = default;
        int at = 0;
        for (; at <= samples.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(samples[at..]), out Vector<double> low, out Vector<double> high);
            (low, high) = (low - shift, high - shift);
            sums += low + high;
            squares += (low * low) + (high * high);
        }

        double sum = Vector.Sum(sums), square = Vector.Sum(squares);
        for (; at < samples.Length; at++)
        {
            double value = (double)samples[at] - samples[0];
            (sum, square) = (sum + value, square + (value * value));
        }

        return double.IsFinite(square) ? (samples[0] + (sum / Length), square - (sum * sum / Length)) : throw NotFinite(channel);
    }

    private EegException NotFinite(int channel) => new(Invariant(
        $"The channel at index {channel} holds NaN or infinity in samples {Start}-{Start + Length - 1}. Crop them, or drop it."));
}
