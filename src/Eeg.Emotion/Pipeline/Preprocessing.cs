using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// A recipe's steps from a raw recording to one that can be cut into windows. <see cref="LivePreprocessing"/> is their streaming form.
/// </summary>
internal static class Preprocessing
{
    public const string SkinChannel = "GSR";

    private const double SlowestRate = 32;

    /// <summary>Resampling would hide that a recording is too slow to hold the rhythms that the recipe looks at.</summary>
    public static void CheckRate(this SettledRecipe settled, double rate, ICollection<string> warnings)
    {
        if (rate < Math.Min(SlowestRate, settled.Rate))
        {
            throw new EegException(
                Invariant($"EEG sampled at {rate:0.###} Hz is too slow to analyse. Export the raw signal, at {SlowestRate} Hz or more."));
        }
        if (rate < 2 * settled.Recipe.PassBand?.High)
        {
            warnings.Add(
                Invariant($"Some EEG is sampled at {rate:0.###} Hz, so it lacks the part of the pass band above {rate / 2:0.###} Hz."));
        }
    }

    public static FirFilter[] Filters(this SettledRecipe settled)
    {
        double? notch = settled.Recipe.Notch ? settled.Mains : null;
        Band? passBand = settled.Recipe.PassBand;
        return PlanCache.GetOrBuild((settled.Rate, passBand, notch), () => DesignFilters(settled.Rate, passBand, notch));
    }

    /// <summary>A trial's signal up to the recipe's duration, with a gap for each second in which its electrodes lost samples.</summary>
    public static Recording UsedPartOf(this SettledRecipe settled, Recording trial, ICollection<string> warnings) =>
        settled.WithoutLosses(settled.Recipe.Duration < trial.Duration ? trial.Crop(0, settled.Recipe.Duration) : trial, warnings);

    public static Recording WithoutLosses(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        if (settled.Recipe.NeedsSkinConductance)
            raw = SkinGaps.Bridge(raw, warnings);

        IReadOnlyList<Channel> eeg = raw.Pick(settled.InputChannels).Channels;
        Channel[] broken = [.. eeg.Where(channel => channel.Length > 0 && !TensorPrimitives.IsFiniteAll(channel.Samples.Span))];

        // Losses in most seconds are a dead electrode, which picking the inputs names, or interpolates.
        static bool IsMostlyLost(Channel channel) => channel.Samples.ToArray().Chunk((int)Math.Ceiling(channel.Rate))
            .Average(second => TensorPrimitives.IsFiniteAll<float>(second) ? 0 : 1) > 0.5;
        if (broken.Length == 0 || settled.Recipe.Interpolate || broken.Any(IsMostlyLost))
            return raw;

        // Electrodes that the recipe does not read cost nothing.
        bool IsNeeded(Channel channel) =>
            channel.Kind != ChannelKind.Eeg || eeg.Contains(channel) || settled.EyeChannels.Contains(channel.StandardName);
        Recording kept = raw.WithChannels(raw.Channels.Where(IsNeeded)).RejectByAmplitude(peakToPeak: double.MaxValue);
        double lost = raw.Segments.Sum(segment => segment.Duration) - kept.Segments.Sum(segment => segment.Duration);
        Note.LostSignal(Invariant($"Left out {lost:0.#} s with lost samples, and the windows that would span them.")).AddTo(warnings);
        return kept;
    }

    /// <summary>The recipe's EEG under its standard names, then any further eye channels, and any skin conductance last.</summary>
    public static Recording PickInputs(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        Recording whole = settled.Recipe.Interpolate ? Repair(raw, warnings) : raw;
        IReadOnlyList<string> names = settled.InputChannels;
        List<Channel> channels =
            [.. whole.Pick(names).Channels.Zip(names, (channel, name) => Channel.Wrap(name, channel.Rate, channel.Samples).EnsureFinite())];
        if (channels.Find(channel => WindowFaults.IsFlat(channel.Samples.Span, channel.Length)) is { } flat)
            throw new EegException($"Channel {flat.Name} is flat. Leave it out with the channels setting, or set interpolate=true.");
        string[] eyes = [.. settled.EyeChannels.Except(names)];
        foreach (var (channel, name) in raw.Pick(eyes).Channels.Zip(eyes))
            channels.Add(Channel.Wrap(name, channel.Rate, channel.Samples, ChannelKind.Eog, channel.Unit).EnsureFinite());
        if (settled.Recipe.NeedsSkinConductance)
        {
            Channel skin = raw.Pick(ChannelKind.SkinConductance).Channels[0].EnsureFinite();
            channels.Add(Channel.Wrap(SkinChannel, skin.Rate, skin.Samples, skin.Kind, skin.Unit));
        }

        return raw.WithChannels(channels);
    }

    /// <summary>Resamples, references and filters what <see cref="PickInputs"/> gave.</summary>
    public static Recording Filter(this SettledRecipe settled, Recording inputs)
    {
        Recording signal = inputs.Resample(settled.Rate);
        if (settled.IsAverageReferenced)
            signal = signal.ReferenceToAverage();

        Recording filtered = settled.RemovesEyes ? signal.Pick(ChannelKind.Eeg, ChannelKind.Eog) : signal.Pick(settled.UsedChannels);
        foreach (FirFilter filter in settled.Filters())
            filtered = filtered.Filter(filter);
        return settled.WithSkinOf(signal, filtered);
    }

    /// <summary>Takes the eyes out of what <see cref="Filter"/> gave, and keeps the channels that windows hold.</summary>
    public static Recording Clean(this SettledRecipe settled, Recording filtered, ICollection<string> warnings)
    {
        if (!settled.RemovesEyes)
            return filtered;

        Recording cleaned = settled.Recipe.RemoveEyes == EyeRemoval.Ica
            ? filtered.RemoveEyesByIca(settled.EyeChannels)
            : filtered.RegressOutEyes(settled.EyeChannels);
        warnings.Add(cleaned.Warnings[^1]);
        return settled.WithSkinOf(filtered, cleaned.Pick(settled.UsedChannels));
    }

    public static Recording PreprocessBaseline(this SettledRecipe settled, Recording raw, ICollection<string> warnings) =>
        settled.Clean(settled.Filter(settled.PickInputs(raw, warnings)), warnings);

    private static Recording WithSkinOf(this SettledRecipe settled, Recording inputs, Recording eeg) =>
        settled.Recipe.NeedsSkinConductance ? eeg.WithChannels([.. eeg.Channels, inputs.Channels[^1]]) : eeg;

    private static FirFilter[] DesignFilters(double rate, Band? passBand, double? notch)
    {
        List<FirFilter> filters = [];
        if (passBand is { } band)
            filters.Add(band.Low > 0 ? FirFilter.BandPass(rate, band.Low, band.High) : FirFilter.LowPass(rate, band.High));
        if (notch is { } mains)
            filters.Add(FirFilter.Notch(rate, mains));
        return [.. filters];
    }

    private static Recording Repair(Recording raw, ICollection<string> warnings)
    {
        // Electrodes are judged without their drift, which the recipe filters out anyway and which would pass for noise.
        Recording eeg = raw.Pick(ChannelKind.Eeg);
        Channel WithoutDrift(Channel channel) =>
            TensorPrimitives.IsFiniteAll(channel.Samples.Span) ? eeg.WithChannels([channel]).HighPass(1).Channels[0] : channel;

        IReadOnlyList<BadChannel> bad = eeg.WithChannels(eeg.Channels.Select(WithoutDrift)).FindBadChannels();
        foreach (BadChannel channel in bad)
            warnings.Add($"Interpolated {channel.Name} ({SettingNames.Of(channel.Fault.ToString())}).");
        return bad.Count == 0 ? raw : raw.Interpolate([.. bad.Select(channel => channel.Name)]);
    }
}
