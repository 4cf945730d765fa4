using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Evaluation;

/// <summary>One channel's spectra in the seconds of a <see cref="TrialGlance"/>. A bin is one hertz wide.</summary>
/// <param name="Channel">The channel.</param>
/// <param name="Coefficients">For each bin, the real and imaginary parts of every second; 0 for a second that is lost.</param>
/// <param name="BadShare">The share of those seconds that are flat or lost.</param>
internal sealed record GlancedChannel(Channel Channel, float[][] Coefficients, double BadShare)
{
    /// <summary>
    /// The log of the mean density in the bins from one up to but excluding another; NaN if it has none of them, or is flat. It is the mean
    /// of each second's log, since the log of their mean would rise with their number, and so tell a trial's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Level(int low, int high)
    {
        int end = Math.Min(high, Coefficients.Length);
        if (end <= low)
            return double.NaN;

        int values = Coefficients[low].Length;
        Span<float> squares = stackalloc float[values];
        for (int bin = low; bin < end; bin++)
            AddSquares(Coefficients[bin], squares);

        // One logarithm serves several seconds. The product of so few floats stays within a double.
        const int SecondsInAProduct = 6;
        double sum = 0, product = 1;
        int seconds = 0;
        for (int at = 0; at < values; at += 2)
        {
            double power = squares[at] + (double)squares[at + 1];
            if (!(power > 0))
                continue;
            product *= power;
            if (++seconds % SecondsInAProduct == 0)
                (sum, product) = (sum + Math.Log(product), 1);
        }

        return ((sum + Math.Log(product)) / seconds) - Math.Log(2 * (end - low));
    }

    /// <summary>The coefficients of those of some bins that it has, end to end.</summary>
    public float[] Within(Range bins)
    {
        List<float> values = [];
        foreach (float[] bin in Coefficients.Take(bins))
            values.AddRange(bin);
        return [.. values];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSquares(float[] values, Span<float> sums)
    {
        int at = 0;
        for (; at <= values.Length - Vector<float>.Count; at += Vector<float>.Count)
            (new Vector<float>(sums[at..]) + (new Vector<float>(values, at) * new Vector<float>(values, at))).CopyTo(sums[at..]);
        for (; at < values.Length; at++)
            sums[at] += values[at] * values[at];
    }
}

/// <summary>A raw trial as the controls see it: the spectra of some seconds spread over it.</summary>
internal sealed class TrialGlance
{
    private const int MostSeconds = 32;
    private const int HighestHertz = 100;
    private const double SlowestRate = 32;
    private const double ShortestSeconds = 0.1;

    public TrialGlance(Trial trial, Recording signal)
    {
        Trial = trial;
        Signal = signal;
        IReadOnlyList<Channel> longest = LongestStretchOf(signal);
        GlancedChannel[] Glanced(ChannelKind kind) =>
            [.. longest.Where(own => own.Kind == kind && own.Rate >= SlowestRate && own.Length >= ShortestSeconds * own.Rate)
                .Select(Glance)];
        Eeg = Glanced(ChannelKind.Eeg);
        Eog = Glanced(ChannelKind.Eog);
        Emg = Glanced(ChannelKind.Emg);
    }

    public Trial Trial { get; }

    public Recording Signal { get; }

    public GlancedChannel[] Eeg { get; }

    public GlancedChannel[] Eog { get; }

    public GlancedChannel[] Emg { get; }

    /// <summary>The mean of some channels' levels; NaN if none has one.</summary>
    public static double Level(IEnumerable<GlancedChannel> channels, int low, int high) =>
        channels.Select(channel => channel.Level(low, high)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>The EEG channels whose place on the unit sphere meets a condition.</summary>
    public GlancedChannel[] At(Func<Vector3, bool> isThere) =>
        Array.FindAll(Eeg, own => own.Channel.Position is { } place && isThere(place));

    /// <summary>The longest unbroken part of what a recipe would use.</summary>
    private static IReadOnlyList<Channel> LongestStretchOf(Recording signal)
    {
        if (LostPackets.AreFrequentIn(signal))
            signal = MendedRecording.Of(MendedRecording.CloseShortGaps(signal)).WithLongLosses();
        if (signal.Channels.Count == 0 || BadSpans.Between(BadSpans.Of(signal), signal) is not { Length: > 0 } stretches)
            return [];
        TimeRange longest = stretches.MaxBy(stretch => stretch.Duration);
        return signal.Crop(longest.Start, longest.End).Channels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GlancedChannel Glance(Channel channel)
    {
        // A trial of less than a second is padded, and the last of a longer one's seconds reaches back.
        int second = (int)Math.Round(channel.Rate), length = Math.Min(channel.Length, second);
        var (fft, taper) = PlanCache.GetOrBuild((second, length), () => (new FftPlan(second), new HannTaper(length)));
        int seconds = (channel.Length + length - 1) / length;
        int count = Math.Min(seconds, MostSeconds);
        double half = 0.5 / Math.Sqrt(second * taper.Energy);
        float[][] bins = [.. Enumerable.Range(0, Math.Min(HighestHertz, second / 2)).Select(_ => new float[2 * count])];
        double[] real = new double[second];
        double[] imaginary = new double[second];
        int bad = 0;
        bool TryTaper(int piece, double[] tapered)
        {
            Array.Clear(tapered);
            if (piece == count)
                return false;

            int start = Math.Min(piece * seconds / count * length, channel.Length - length);
            ReadOnlySpan<float> samples = channel.Samples.Span.Slice(start, length);
            bool isGood = Loss.AreUsable(samples) && !Flatness.IsConstant(samples);
            if (isGood)
                taper.Apply(samples, tapered.AsSpan(0, length));
            bad += isGood ? 0 : 1;
            return isGood;
        }

        // Two seconds share one complex transform, and are parted again by its symmetry.
        for (int piece = 0; piece < count; piece += 2)
        {
            var (hasFirst, hasSecond) = (TryTaper(piece, real), TryTaper(piece + 1, imaginary));
            fft.Forward(real, imaginary);
            for (int bin = 0, mirror = 0; bin < bins.Length; mirror = second - ++bin)
            {
                Span<float> parts = bins[bin].AsSpan(2 * piece);
                var (x, y, mirrorX, mirrorY) = (half * real[bin], half * imaginary[bin], half * real[mirror], half * imaginary[mirror]);
                if (hasFirst)
                    (parts[0], parts[1]) = ((float)(x + mirrorX), (float)(y - mirrorY));
                if (hasSecond)
                    (parts[2], parts[3]) = ((float)(y + mirrorY), (float)(mirrorX - x));
            }
        }

        return new GlancedChannel(channel, bins, (double)bad / count);
    }
}
