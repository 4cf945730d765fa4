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

    /// <summary>The recipe's inputs under their standard names, with any skin conductance last.</summary>
    public static Recording PickInputs(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        Recording whole = settled.Recipe.Interpolate ? Repair(raw, warnings) : raw;
        IReadOnlyList<string> names = settled.InputChannels;
        List<Channel> channels =
            [.. whole.Pick(names).Channels.Zip(names, (channel, name) => Channel.Wrap(name, channel.Rate, channel.Samples).EnsureFinite())];
        if (channels.Find(channel => WindowFaults.IsFlat(channel.Samples.Span, channel.Length)) is { } flat)
            throw new EegException($"Channel {flat.Name} is flat. Leave it out with the channels setting, or set interpolate=true.");
        if (settled.Recipe.NeedsSkinConductance)
        {
            Channel skin = raw.Pick(ChannelKind.SkinConductance).Channels[0].EnsureFinite();
            channels.Add(Channel.Wrap(SkinChannel, skin.Rate, skin.Samples, skin.Kind, skin.Unit));
        }

        return raw.WithChannels(channels);
    }

    /// <summary>Resamples, references and filters what <see cref="PickInputs"/> gave.</summary>
    public static Recording Preprocess(this SettledRecipe settled, Recording inputs)
    {
        Recording signal = inputs.Resample(settled.Rate);
        if (settled.IsAverageReferenced)
            signal = signal.ReferenceToAverage();

        Recording eeg = signal.Pick(settled.UsedChannels);
        foreach (FirFilter filter in settled.Filters())
            eeg = eeg.Filter(filter);
        return settled.Recipe.NeedsSkinConductance ? eeg.WithChannels([.. eeg.Channels, signal.Channels[^1]]) : eeg;
    }

    public static Recording PreprocessBaseline(this SettledRecipe settled, Recording raw, ICollection<string> warnings) =>
        settled.Preprocess(settled.PickInputs(raw, warnings));

    /// <summary>Preprocesses a raw recording and judges each window. A null length takes each unbroken stretch whole.</summary>
    public static WindowedSignal Cut(this SettledRecipe settled, Recording raw, double? length, ICollection<string> warnings)
    {
        Recording inputs = settled.PickInputs(raw, warnings);
        Recording signal = settled.Preprocess(inputs);
        IReadOnlyList<SignalWindow> windows = length is { } seconds ? signal.Windows(seconds, settled.Recipe.Step) : signal.SplitAtGaps();
        JudgedWindow[] judged = [.. windows.Select(window => new JudgedWindow(window, WindowFaults.InWindow(inputs, window.Time)))];
        if (judged.All(window => window.Fault is not null))
        {
            throw new EegException($"No window can be used: {judged[0].Fault}. "
                + "Crop that stretch away, or leave the channel out by the channels or skin-conductance setting.");
        }

        return new WindowedSignal(signal, judged);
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
