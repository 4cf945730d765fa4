namespace Eeg.Data;

/// <summary>Keeps what no scalp gives from passing for EEG in silence.</summary>
internal static class Plausibility
{
    private const int FewestSamples = 100;
    private const int SamplesExamined = 2048;

    // The mean step from sample to sample, in microvolts. It ignores offset and drift, and these limits allow for any rate.
    private const double SmallestStep = 0.02;
    private const double LargestStep = 3000;

    public static bool IsOfAScalp(double step) => step is >= SmallestStep and <= LargestStep;

    /// <summary>The recording, with a warning for EEG that is constant or of no scalp's size.</summary>
    public static Recording Checked(Recording recording)
    {
        (string Name, double Step)[] eeg = [.. recording.Channels
            .Where(channel => channel is { Kind: ChannelKind.Eeg, Length: > FewestSamples })
            .Select(channel => (channel.Name, Step: MeanStep(channel.Samples.Span)))
            .Where(channel => double.IsFinite(channel.Step))];
        return recording.WithWarnings([.. WarningsAbout(eeg)]);
    }

    private static IEnumerable<string> WarningsAbout((string Name, double Step)[] eeg)
    {
        const string Remedy = "If that is no EEG, leave it out, or name it '-' among the channels.";

        // A column that bears an electrode's name is no guess, and recipes say when it is flat.
        var guessed = Array.FindAll(eeg, channel => Electrode.Find(channel.Name) is null);
        string[] constant = [.. guessed.Where(channel => channel.Step == 0).Select(channel => channel.Name)];
        if (constant.Length > 0)
            yield return $"The signal at {NameLists.Abridged(constant)} is constant. {Remedy}";

        double[] steps = [.. eeg.Select(channel => channel.Step).Where(step => step > 0).Order()];
        if (steps.Length == 0)
            yield break;

        double median = steps[steps.Length / 2];
        if (!IsOfAScalp(median))
        {
            yield return $"The EEG is far too {(median < SmallestStep ? "small" : "large")} to be in microvolts. "
                + "State its unit: ReadOptions.Unit, --unit, or a manifest's unit column.";
        }
    }

    // Pairs from all over the recording, since it may open with a pause.
    private static double MeanStep(ReadOnlySpan<float> samples)
    {
        int stride = Math.Max(1, samples.Length / SamplesExamined) | 1;
        double sum = 0;
        int count = 0;
        for (int index = 1; index < samples.Length; index += stride)
        {
            float step = Math.Abs(samples[index] - samples[index - 1]);
            if (!float.IsFinite(step))
                continue;
            sum += step;
            count++;
        }

        return sum / count;
    }
}
