using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// A recipe's steps from a raw recording to one that can be cut into windows. <see cref="LivePreprocessing"/> is their streaming form.
/// </summary>
internal static class Preprocessing
{
    public const string SkinChannel = "GSR";

    private const double SlowestRate = 32;

    /// <summary>Fixes every setting that depends on the data, so that a saved recipe means the same on any recording.</summary>
    public static Recipe Settle(Recipe recipe, DataProfile data, ICollection<string> warnings)
    {
        string[] eeg = [.. data.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.Name)];
        if (eeg.Length == 0)
            throw new EegException("No EEG channel is in every trial. Give the channels the same names throughout.");
        string Known(string name) =>
            Array.Find(eeg, known => known.Equals(Electrode.Find(name)?.Name ?? name, StringComparison.OrdinalIgnoreCase))
            ?? throw new EegException($"There is no EEG channel '{name}' in every trial. Choose from: {string.Join(", ", eeg)}.");

        DatasetConventions conventions = data.Conventions;
        recipe = recipe with
        {
            Channels = recipe.Channels is null ? eeg : [.. recipe.Channels.Select(Known)],
            Rate = recipe.Rate ?? conventions.Rate ?? Recipe.UsualRate,
            Mains = recipe.Mains ?? conventions.MainsFrequency,
            Reference = recipe.Reference != Reference.Auto ? recipe.Reference
                : conventions.IsUnreferenced ? Reference.Average
                : Reference.AsRecorded,
            PassBand = (recipe.PassBand, conventions.FilteredTo) is ({ } wanted, { } had) && had.Low < wanted.High && wanted.Low < had.High
                ? new Band(Math.Max(wanted.Low, had.Low), Math.Min(wanted.High, had.High))
                : recipe.PassBand,
        };
        if (recipe.UsedChannels.Count == 0)
        {
            throw new EegException($"No channel lies in the regions {recipe.Settings["regions"]}. "
                + $"Set regions=all, or choose those of: {string.Join(", ", recipe.Channels)}.");
        }

        foreach (Band band in recipe.MeasuredBands)
        {
            if (recipe.PassBand is { } passed && (band.High <= passed.Low || band.Low >= passed.High))
                warnings.Add($"The band {band} lies outside the pass band, {passed} Hz, so it holds only what the filter left.");
        }

        CheckRate(recipe, data.LowestRate, warnings);
        _ = Filters(recipe);
        return recipe;
    }

    /// <summary>Resampling would hide that a recording is too slow to hold the rhythms that the recipe looks at.</summary>
    public static void CheckRate(Recipe recipe, double rate, ICollection<string> warnings)
    {
        if (rate < Math.Min(SlowestRate, recipe.Rate!.Value))
        {
            throw new EegException(
                Invariant($"EEG sampled at {rate:0.###} Hz is too slow to analyse. Export the raw signal, at {SlowestRate} Hz or more."));
        }
        if (rate < 2 * recipe.PassBand?.High)
        {
            warnings.Add(
                Invariant($"Some EEG is sampled at {rate:0.###} Hz, so it lacks the part of the pass band above {rate / 2:0.###} Hz."));
        }
    }

    /// <summary>The EEG channels that a recording must have.</summary>
    public static IReadOnlyList<string> Inputs(Recipe recipe) =>
        recipe.Reference == Reference.Average ? recipe.Channels! : recipe.UsedChannels;

    public static FirFilter[] Filters(Recipe recipe) => Plans.Get((recipe.Rate, recipe.PassBand, recipe.Notch, recipe.Mains), () =>
    {
        double rate = recipe.Rate!.Value;
        List<FirFilter> filters = [];
        if (recipe.PassBand is { } band)
            filters.Add(band.Low > 0 ? FirFilter.BandPass(rate, band.Low, band.High) : FirFilter.LowPass(rate, band.High));
        if (recipe.Notch)
            filters.Add(FirFilter.Notch(rate, recipe.Mains!.Value));
        return filters.ToArray();
    });

    /// <summary>The recipe's inputs under their standard names, with any skin conductance last.</summary>
    public static Recording Pick(Recipe recipe, Recording raw, ICollection<string> warnings)
    {
        IReadOnlyList<string> names = Inputs(recipe);
        Recording picked = (recipe.Interpolate ? Repair(raw, warnings) : raw).Pick(names);
        List<Channel> channels =
            [.. picked.Channels.Zip(names, (channel, name) => Channel.Wrap(name, channel.Rate, channel.Samples).EnsureFinite())];
        if (channels.Find(channel => Faults.IsFlat(channel.Samples.Span, channel.Length)) is { } flat)
            throw new EegException($"Channel {flat.Name} is flat. Leave it out with the channels setting, or set interpolate=true.");
        if (recipe.NeedsSkinConductance)
        {
            Channel skin = raw.Pick(ChannelKind.SkinConductance).Channels[0];
            channels.Add(Channel.Wrap(SkinChannel, skin.Rate, skin.EnsureFinite().Samples, skin.Kind, skin.Unit));
        }

        return raw.WithChannels(channels);
    }

    /// <summary>Resamples, references and filters what <see cref="Pick"/> gave.</summary>
    public static Recording Apply(Recipe recipe, Recording picked)
    {
        Recording signal = picked.Resample(recipe.Rate!.Value);
        if (recipe.Reference == Reference.Average)
            signal = signal.ReferenceToAverage();

        Recording eeg = Filters(recipe).Aggregate(signal.Pick(recipe.UsedChannels), (recording, filter) => recording.Filter(filter));
        return recipe.NeedsSkinConductance ? eeg.WithChannels([.. eeg.Channels, signal.Channels[^1]]) : eeg;
    }

    private static Recording Repair(Recording raw, ICollection<string> warnings)
    {
        // Electrodes are judged without their drift, which the recipe filters out anyway and which would pass for noise.
        Recording eeg = raw.Pick(ChannelKind.Eeg);
        IReadOnlyList<BadChannel> bad = eeg.WithChannels(eeg.Channels.Select(channel =>
            TensorPrimitives.IsFiniteAll(channel.Samples.Span) ? eeg.WithChannels([channel]).HighPass(1).Channels[0] : channel))
            .FindBadChannels();
        foreach (BadChannel channel in bad)
            warnings.Add($"Interpolated {channel.Name} ({SettingNames.Of(channel.Fault.ToString())}).");
        return bad.Count == 0 ? raw : raw.Interpolate([.. bad.Select(channel => channel.Name)]);
    }
}
