using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>A trial's power at each electrode, in decibels of µV² against the average reference, from seconds spread over it.</summary>
internal sealed record ScalpPower(string[] Electrodes, (string Band, double[] Decibels)[] Bands)
{
    private const int MostSeconds = 16;

    // Blinks show in the first band, and muscles in the last.
    private static readonly (string Name, int Low, int High)[] Rhythms =
        [("delta", 1, 4), ("theta", 4, 8), ("alpha", 8, 13), ("beta", 13, 25), ("gamma", 25, 45)];

    /// <summary>Null without enough electrodes, or a whole second of them.</summary>
    public static ScalpPower? Of(Recording trial)
    {
        Channel[] placed = [.. trial.Channels.Where(own => own is { Kind: ChannelKind.Eeg, Electrode.Region: not null })];
        placed = [.. placed.Where(own => own.Length == placed[0].Length).DistinctBy(own => own.StandardName)];
        if (placed.Length < ScalpMap.FewestElectrodes || MeanSpectra(trial.WithChannels(placed)) is not { } spectra)
            return null;

        // A second gives one bin for each hertz.
        var bands =
            from rhythm in Rhythms
            where rhythm.High < spectra[0].Length
            let decibels = spectra.Select(spectrum => 10 * Math.Log10(spectrum[rhythm.Low..rhythm.High].Sum())).ToArray()
            where decibels.All(double.IsFinite)
            select (rhythm.Name, decibels);
        return new ScalpPower([.. placed.Select(channel => channel.StandardName)], [.. bands]);
    }

    public IEnumerable<ScalpMap> Maps(string label) =>
        Bands.Select(band => new ScalpMap(band.Band, label, Electrodes.Zip(band.Decibels).ToDictionary()));

    private static double[][]? MeanSpectra(Recording eeg)
    {
        IReadOnlyList<Channel> channels = eeg.SplitAtGaps().MaxBy(stretch => stretch.Time.Duration)?.Signal.Channels ?? eeg.Channels;
        double rate = channels[0].Rate;
        int length = (int)Math.Round(rate);
        if (length < 2 * Rhythms[0].High || channels[0].Length < length)
            return null;

        int seconds = channels[0].Length / length;
        int count = Math.Min(seconds, MostSeconds);
        WelchPlan plan = PlanCache.GetOrBuild((rate, length), () => new WelchPlan(rate, length));
        double[][] sums = [.. channels.Select(_ => new double[plan.Bins])];
        int used = Enumerable.Range(0, count).Count(piece => TryAdd(channels, piece * seconds / count * length, length, plan, sums));
        return used == 0 ? null : [.. sums.Select(sum => Array.ConvertAll(sum, density => density / used))];
    }

    private static bool TryAdd(IReadOnlyList<Channel> channels, int start, int length, WelchPlan plan, double[][] sums)
    {
        float[] average = new float[length];
        foreach (Channel channel in channels)
            TensorPrimitives.MultiplyAdd(channel.Samples.Span.Slice(start, length), 1f / channels.Count, average, average);
        if (!TensorPrimitives.IsFiniteAll<float>(average))
            return false;

        float[] referenced = new float[length];
        double[] density = new double[plan.Bins];
        foreach (var (channel, sum) in channels.Zip(sums))
        {
            TensorPrimitives.Subtract(channel.Samples.Span.Slice(start, length), average, referenced);
            plan.Estimate(referenced, density);
            TensorPrimitives.Add(sum, density, sum);
        }

        return true;
    }
}
