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

    /// <summary>Seconds by which resampling and the filters look ahead, and back.</summary>
    public static double DelayFrom(this SettledRecipe settled, double rate)
    {
        double resampling = rate == settled.Rate ? 0 : settled.ResamplerFrom(rate).Stream().Delay;
        return settled.Filters().Aggregate(resampling, (delay, filter) => delay + filter.Stream().Delay);
    }

    /// <summary>The time from which filters with this delay bring anything into a window.</summary>
    public static TimeRange ReachOf(this SettledRecipe settled, TimeRange window, double delay) =>
        new(window.Start - delay, window.Duration + (2 * delay) - (1 / settled.Rate));

    public static Resampler ResamplerFrom(this SettledRecipe settled, double rate) =>
        PlanCache.GetOrBuild((rate, settled.Rate), () => new Resampler(rate, settled.Rate));

    public static HumGains HumGainsFrom(this SettledRecipe settled, double rate)
    {
        Recording Pass(Recording tone) => settled.Filters().Aggregate(tone.Resample(settled.Rate), (signal, next) => signal.Filter(next));
        Recipe recipe = settled.Recipe;
        return PlanCache.GetOrBuild((rate, settled.Rate, recipe.PassBand, recipe.Notch, settled.Mains), () => HumGains.Of(rate, Pass));
    }

    /// <summary>
    /// The recipe's EEG under its standard names, then any further eye channels, and any skin conductance last. All must be whole.
    /// </summary>
    public static Recording PickInputs(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        Recording inputs = settled.Select(settled.Recipe.Interpolate ? Repair(raw, warnings) : raw).EnsureFinite();
        EnsureNoneIsFlat(inputs);
        return inputs;
    }

    /// <summary>The same of a recording that may have lost samples.</summary>
    public static MendedRecording MendInputs(this SettledRecipe settled, Recording raw, Scrutiny scrutiny, ICollection<string> warnings)
    {
        Recording joined = TrialLosses.CutOutBadSpans(MendedRecording.CloseShortGaps(LossAnnotations.Reopen(raw)), warnings);
        var inputs = MendedRecording.Of(settled.Select(joined));
        if (inputs.BridgedSeconds > 0)
            TrialLosses.NoteOfBridging(inputs.BridgedSeconds).AddTo(warnings);

        if (settled.Recipe.Interpolate)
        {
            Recording bridged = MendedRecording.Of(joined).WithLongLosses();
            var repaired = MendedRecording.Of(settled.Select(Repair(bridged, warnings)));
            var losses = repaired.Losses.Zip(inputs.Losses, (left, before) => left.Concat(before.Where(loss => loss.IsBridged)).ToArray());
            inputs = repaired with { Losses = [.. losses] };
        }

        if (!scrutiny.EstimatesElectrodes)
            EnsureNoneIsFlat(inputs.Signal.WithChannels(inputs.Signal.Channels.Where((_, index) => inputs.Losses[index].Count == 0)));
        return inputs;
    }

    /// <summary>Resamples, references and filters the inputs.</summary>
    /// <param name="settled">The recipe.</param>
    /// <param name="inputs">From <see cref="PickInputs"/> or <see cref="MendInputs"/>.</param>
    /// <param name="keepsInputs">Leaves <see cref="ReferenceAndPick"/> for later, so that a bad electrode spoils no other.</param>
    public static Recording Filter(this SettledRecipe settled, Recording inputs, bool keepsInputs = false)
    {
        Recording signal = inputs.Resample(settled.Rate);
        if (settled.IsAverageReferenced && !keepsInputs)
            signal = signal.ReferenceToAverage();

        bool needsAll = keepsInputs || settled.RemovesEyes;
        Recording filtered = needsAll ? signal.Pick(ChannelKind.Eeg, ChannelKind.Eog) : signal.Pick(settled.UsedChannels);
        foreach (FirFilter filter in settled.Filters())
            filtered = filtered.Filter(filter);
        return settled.WithSkinOf(signal, filtered);
    }

    public static Recording ReferenceAndPick(this SettledRecipe settled, Recording filtered)
    {
        Recording referenced = settled.IsAverageReferenced ? filtered.ReferenceToAverage() : filtered;
        return settled.WithSkinOf(filtered, referenced.Pick(settled.UsedChannels));
    }

    public static IReadOnlyList<SignalWindow> WindowsOf(this SettledRecipe settled, Recording signal, double? length) =>
        length is { } seconds ? signal.Windows(seconds, settled.Recipe.Step) : signal.SplitAtGaps();

    public static Recording PreprocessBaseline(this SettledRecipe settled, Recording raw, EyeCleaning? eyes, ICollection<string> warnings)
    {
        Recording whole = settled.MendInputs(raw, Scrutiny.None, warnings).WithLongLosses().EnsureFinite();
        return settled.Clean(settled.Filter(whole), eyes, warnings);
    }

    public static Recording WithSkinOf(this SettledRecipe settled, Recording inputs, Recording eeg) =>
        settled.Recipe.NeedsSkinConductance ? eeg.WithChannels([.. eeg.Channels, inputs.Channels[^1]]) : eeg;

    private static Recording Select(this SettledRecipe settled, Recording raw)
    {
        raw = settled.WithSites(raw, warnings: []);
        IReadOnlyList<string> names = settled.InputChannels;
        List<Channel> channels = [.. raw.Pick(names).Channels.Zip(names, (own, name) => Channel.Wrap(name, own.Rate, own.Samples))];
        string[] eyes = [.. settled.EyeChannels.Except(names)];
        foreach (var (channel, name) in raw.Pick(eyes).Channels.Zip(eyes))
            channels.Add(Channel.Wrap(name, channel.Rate, channel.Samples, ChannelKind.Eog, channel.Unit));
        if (settled.Recipe.NeedsSkinConductance)
        {
            Channel skin = raw.Pick(ChannelKind.SkinConductance).Channels[0];
            channels.Add(Channel.Wrap(SkinChannel, skin.Rate, skin.Samples, skin.Kind, skin.Unit));
        }

        return raw.WithChannels(channels);
    }

    private static void EnsureNoneIsFlat(Recording inputs)
    {
        if (inputs.Channels.FirstOrDefault(own => own.Kind == ChannelKind.Eeg && Flatness.IsConstant(own.Samples.Span)) is { } flat)
            throw new EegException($"Channel {flat.Name} is flat. Leave it out with the channels setting, or set interpolate=true.");
    }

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
