using System.Numerics.Tensors;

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
    public double Level(int low, int high)
    {
        int end = Math.Min(high, Coefficients.Length);
        if (end <= low)
            return double.NaN;

        Span<float> squares = stackalloc float[Coefficients[low].Length];
        for (int bin = low; bin < end; bin++)
            TensorPrimitives.MultiplyAdd(Coefficients[bin], Coefficients[bin], squares, squares);

        double sum = 0;
        int seconds = 0;
        for (int at = 0; at < squares.Length; at += 2)
        {
            double power = (squares[at] + (double)squares[at + 1]) / (2 * (end - low));
            sum += power > 0 ? Math.Log(power) : 0;
            seconds += power > 0 ? 1 : 0;
        }

        return sum / seconds;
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
    public GlancedChannel[] At(Func<System.Numerics.Vector3, bool> isThere) =>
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

    private static GlancedChannel Glance(Channel channel)
    {
        // A trial of less than a second is padded, and the last of a longer one's seconds reaches back.
        int second = (int)Math.Round(channel.Rate), length = Math.Min(channel.Length, second);
        var (fft, taper) = PlanCache.GetOrBuild((second, length), () => (new FftPlan(second), new HannTaper(length)));
        int seconds = (channel.Length + length - 1) / length;
        int count = Math.Min(seconds, MostSeconds);
        double scale = 1 / Math.Sqrt(second * taper.Energy);
        float[][] bins = [.. Enumerable.Range(0, Math.Min(HighestHertz, second / 2)).Select(_ => new float[2 * count])];
        double[] real = new double[second];
        double[] imaginary = new double[second];
        int bad = 0;
        for (int piece = 0; piece < count; piece++)
        {
            int start = Math.Min(piece * seconds / count * length, channel.Length - length);
            ReadOnlySpan<float> samples = channel.Samples.Span.Slice(start, length);
            if (!Loss.AreUsable(samples) || Flatness.IsConstant(samples))
            {
                bad++;
                continue;
            }

            Array.Clear(real);
            taper.Apply(samples, real.AsSpan(0, length));
            Array.Clear(imaginary);
            fft.Forward(real, imaginary);
            for (int bin = 0; bin < bins.Length; bin++)
                (bins[bin][2 * piece], bins[bin][(2 * piece) + 1]) = ((float)(scale * real[bin]), (float)(scale * imaginary[bin]));
        }

        return new GlancedChannel(channel, bins, (double)bad / count);
    }
}
