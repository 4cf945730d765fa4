using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>Takes the eyes out of what <see cref="Preprocessing.Filter"/> gave, and keeps the channels that windows hold.</summary>
internal static class EyeRemover
{
    // More would only slow the fit.
    private const double MostSecondsOfASession = 300;

    /// <param name="settled">The recipe.</param>
    /// <param name="filtered">The signal.</param>
    /// <param name="fitted">The person's own removal. Without one it is fitted on this signal, or waits for their calibration.</param>
    /// <param name="warnings">Takes what went.</param>
    public static Recording Clean(this SettledRecipe settled, Recording filtered, EyeCleaning? fitted, ICollection<string> warnings)
    {
        if (!settled.RemovesEyes)
            return filtered;

        Recording before = filtered.Pick(ChannelKind.Eeg, ChannelKind.Eog);
        Recording cleaned = fitted?.Apply(before) ?? (settled.CleansByCalibration ? before : settled.CleanAlone(before));
        static double Power(Recording signal) =>
            signal.Pick(ChannelKind.Eeg).Channels.Sum(channel => (double)TensorPrimitives.SumOfSquares(channel.Samples.Span));
        double share = Math.Max(0, 1 - (Power(cleaned) / Power(before)));
        if (cleaned != before)
        {
            string text = fitted is null ? cleaned.Warnings[^1] : Invariant($"Removing the eyes took {share:0%} of the variance.");
            new Note(NoteKind.Cleaned, text, share).AddTo(warnings);
        }

        return settled.WithSkinOf(filtered, cleaned.Pick(settled.UsedChannels));
    }

    public static EyeCleaning FitEyes(this SettledRecipe settled, Recording filtered)
    {
        Recording signal = filtered.Pick(ChannelKind.Eeg, ChannelKind.Eog);
        return settled.Recipe.RemoveEyes == EyeRemoval.Ica
            ? EyeCleaning.ByIca(signal, settled.EyeChannels)
            : EyeCleaning.ByRegression(signal, settled.EyeChannels);
    }

    /// <summary>The one removal of a sitting; null if each trial gets its own.</summary>
    public static EyeCleaning? FitEyes(this SettledRecipe settled, Sitting? sitting, string representation)
    {
        if (sitting is null || !settled.RemovesEyes || settled.Recipe.EyeFit is EyeFit.Auto or EyeFit.Recording)
            return null;
        if (settled.Recipe.CalibrationStep is RestCalibration onRest && settled.CleansByCalibration)
            return sitting.FitOnce((representation, onRest), () => onRest.FitEyes(sitting.ReadRest(), Scrutiny.None, judgedSeconds: null));
        return sitting.FitOnce(representation, () => settled.FitEyes(Join([.. EqualPartsOf(settled, sitting.Trials)])));
    }

    public static Recording Join(Recording[] pieces) => new(pieces[0].Channels.Select((channel, index) =>
    {
        List<float> samples = [];
        foreach (Recording piece in pieces)
            samples.AddRange(piece.Channels[index].Samples.Span);
        return channel.WithSamples(samples.ToArray());
    }));

    private static Recording CleanAlone(this SettledRecipe settled, Recording signal) => settled.Recipe.RemoveEyes == EyeRemoval.Ica
        ? signal.RemoveEyesByIca(settled.EyeChannels)
        : signal.RegressOutEyes(settled.EyeChannels);

    private static List<Recording> EqualPartsOf(SettledRecipe settled, IReadOnlyList<Trial> trials)
    {
        List<Recording> parts = [];
        EegException? failure = null;
        foreach (Trial trial in trials)
        {
            try
            {
                Recording filtered =
                    settled.Filter(settled.PickInputs(settled.UsedPartOf(trial.Read().Signal, warnings: []), warnings: []));
                Recording longest = filtered.SplitAtGaps().MaxBy(stretch => stretch.Time.Duration)!.Signal;
                double spare = Math.Max(0, longest.Duration - (MostSecondsOfASession / trials.Count));
                parts.Add(longest.Crop(spare / 2, longest.Duration - (spare / 2)));
            }
            catch (EegException error) when (error is not EegFormatException)
            {
                // That trial reports its own fault.
                failure ??= error;
            }
        }

        return parts.Count > 0 ? parts : throw failure!;
    }
}
