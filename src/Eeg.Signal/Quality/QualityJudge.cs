using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>Measures the EEG channels of one window, and holds them to limits that lie well outside what real scalps give.</summary>
internal sealed class QualityJudge
{
    private const double SmallestMicrovolts = 0.2;
    private const double LargestMicrovolts = 200;
    private const double MostClippedShare = 0.05;
    private const double MostPeakShare = 0.995;

    // Coarse steps repeat a few samples by chance.
    private const int FewestRepeats = 8;

    // Neighbours on a dense cap reach 0.9995, and a noisy reference makes the whole head alike.
    private const double MostLikenessOfAPair = 0.9999;
    private const double MostLikenessOfTheHead = 0.98;
    private const int FewestForAHead = 4;

    // White noise has a tilt of 1. So has some real EEG, but its channels have much in common, or it falls away above 45 Hz.
    private const double TiltOfNoise = 2;
    private const double TiltOfANoisyHead = 1.3;

    // In a shorter window one channel's spectrum is too rough to be judged alone.
    private const double SecondsToJudgeOneChannel = 3.99;

    private readonly IReadOnlyList<Channel> channels;
    private readonly double duration;
    private readonly bool[] isFinite;
    private readonly RhythmSpectrum?[] spectra;
    private readonly float[][] correlations;
    private readonly int others;

    public QualityJudge(IReadOnlyList<Channel> channels)
    {
        this.channels = channels;
        duration = channels.Min(channel => channel.Length / channel.Rate);
        double slowestRate = channels.Min(channel => channel.Rate);
        isFinite = [.. channels.Select(channel => channel.Length > 0 && TensorPrimitives.IsFiniteAll(channel.Samples.Span))];
        spectra = [.. channels.Select((channel, index) => isFinite[index] ? RhythmSpectrum.Of(channel, duration, slowestRate) : null)];
        correlations = Correlate(spectra);
        others = spectra.Count(spectrum => spectrum is not null) - 1;
    }

    /// <summary>Of the rhythms: a row for each channel, with 0 for itself and for any that has no spectrum.</summary>
    public float[][] Correlations => correlations;

    public ChannelQuality[] Judge()
    {
        ChannelQuality[] measured = [.. Enumerable.Range(0, channels.Count).Select(Measure)];
        bool[] isNoise = FindNoise(measured);
        return [.. measured.Select((quality, index) => quality with { Faults = [.. FaultsOf(index, quality, isNoise[index])] })];
    }

    private static float[][] Correlate(RhythmSpectrum?[] spectra)
    {
        float[][] found = Array.ConvertAll(spectra, _ => new float[spectra.Length]);
        for (int later = 1; later < spectra.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (spectra[earlier] is not { } first || spectra[later] is not { } second)
                    continue;
                float correlation = TensorPrimitives.Dot<float>(first.Coefficients, second.Coefficients);
                found[earlier][later] = correlation;
                found[later][earlier] = correlation;
            }
        }

        return found;
    }

    private static double ShareOfRepeats(int repeats, int length) => repeats < FewestRepeats ? 0 : (double)repeats / length;

    private ChannelQuality Measure(int index)
    {
        var quality = new ChannelQuality(channels[index].StandardName);
        if (!isFinite[index])
            return quality;

        ReadOnlySpan<float> samples = channels[index].Samples.Span;
        int atLimits = samples.Count(TensorPrimitives.Max(samples)) + samples.Count(TensorPrimitives.Min(samples));
        quality = quality with
        {
            FlatShare = ShareOfRepeats(SampleRuns.Longest(samples), samples.Length),
            ClippedShare = Math.Min(1, ShareOfRepeats(atLimits, samples.Length)),
        };
        if (spectra[index] is not { } spectrum)
            return quality;

        double rhythms = spectrum.RhythmPower;
        var (at50, at60) = spectrum.MainsPower;
        double mains = at50 + at60;
        return quality with
        {
            Size = Math.Sqrt(rhythms),
            MainsShare = mains > 0 ? mains / (mains + rhythms) : 0,
            MainsPower = (at50, at60),
            Tilt = spectrum.Tilt,
            Likeness = others == 0 ? null : Math.Min(1, Math.Abs(TensorPrimitives.MaxMagnitude<float>(correlations[index]))),
        };
    }

    private bool[] FindNoise(ChannelQuality[] measured)
    {
        // Unrelated channels stay within 3.2 standard errors of no correlation.
        double unrelated = 3.2 / Math.Sqrt(spectra.Max(spectrum => spectrum?.Freedom) ?? 1);
        bool isHead = channels.Count >= FewestForAHead;
        bool IsAlone(int index) => !isHead || measured[index].Likeness < unrelated;
        bool IsLevel(int index) => measured[index].Tilt < TiltOfNoise;
        bool StaysLevel(int index) => spectra[index]?.FallBeyondRhythms < TiltOfNoise;
        IEnumerable<int> indices = Enumerable.Range(0, channels.Count);
        bool Most(Func<int, bool> holds) => 2 * indices.Count(holds) > channels.Count;

        // Noise that was filtered as EEG is falls away above 45 Hz, so it takes a whole head of it to be sure.
        bool isFilteredNoise = isHead && duration > 0.99 && Most(index => measured[index].Tilt < TiltOfANoisyHead);
        if (Most(IsLevel) && Most(IsAlone) && (Most(StaysLevel) || isFilteredNoise))
            return [.. indices.Select(IsLevel)];
        return [.. indices.Select(index => duration >= SecondsToJudgeOneChannel && IsLevel(index) && StaysLevel(index) && IsAlone(index))];
    }

    // The order is that of causes: hum repeats its peaks as clipping does, and leaves next to nothing beside it.
    private IEnumerable<BadChannel> FaultsOf(int index, ChannelQuality quality, bool isNoise)
    {
        BadChannel Bad(ChannelFault fault, FormattableString evidence) => new(quality.Name, fault, Invariant(evidence));

        if (!isFinite[index])
            yield return Bad(ChannelFault.NotFinite, $"missing samples");
        if (quality.FlatShare > Flatness.SuspectShare)
            yield return Bad(ChannelFault.Flat, $"flat for {quality.FlatShare:0%} of the window");
        if (quality.HumsThrough(HumGains.Unfiltered))
            yield return Bad(ChannelFault.Mains, $"{quality.MainsShare:0%} mains hum");
        if (quality.ClippedShare > MostClippedShare)
            yield return Bad(ChannelFault.Clipped, $"at the amplifier's limit for {quality.ClippedShare:0%} of the window");
        if (quality.Size > LargestMicrovolts)
            yield return Bad(ChannelFault.TooLarge, $"too large for EEG, at {quality.Size:0} µV");
        if (quality.Size < SmallestMicrovolts)
            yield return Bad(ChannelFault.TooSmall, $"too small for EEG, at {quality.Size:G2} µV");
        if (BridgedWith(index) is { } bridged)
            yield return Bad(ChannelFault.Bridged, $"the same as at {bridged}");
        if (isNoise)
            yield return Bad(ChannelFault.UnlikeEeg, $"noise, without the rhythms of EEG");
        else if (spectra[index]?.PeakShare > MostPeakShare)
            yield return Bad(ChannelFault.UnlikeEeg, $"a single tone, without the rhythms of EEG");
    }

    private string? BridgedWith(int index)
    {
        float[] own = correlations[index];
        if (others + 1 >= FewestForAHead && 2 * own.Count(correlation => correlation > MostLikenessOfTheHead) > others)
            return "most other electrodes";
        int twin = Array.FindIndex(own, correlation => correlation > MostLikenessOfAPair);
        return twin < 0 ? null : channels[twin].StandardName;
    }
}
