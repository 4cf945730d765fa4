namespace Eeg.Data;

/// <summary>Keeps what no scalp gives from passing for EEG in silence.</summary>
internal static class Plausibility
{
    private const int FewestSamples = 100;
    private const int SamplesExamined = 2048;

    // The mean step from sample to sample, in microvolts. It ignores offset and drift, and these limits allow for any rate.
    private const double SmallestStep = 0.02;
    private const double LargestStep = 3000;

    // An accelerometer in g lies this far below the electrodes beside it.
    private const double LeastShareOfMedian = 0.02;

    /// <summary>Whether the values never fall, or step evenly upwards and start again now and then.</summary>
    public static bool IsCounterOrClock(ReadOnlySpan<float> values)
    {
        const double LeastShareOfEvenSteps = 0.95;
        if (values.Length <= FewestSamples)
            return false;

        float step = Math.Max(values[1] - values[0], values[2] - values[1]);
        int even = 0;
        int falls = 0;
        for (int index = 1; index < values.Length; index++)
        {
            even += values[index] - values[index - 1] == step ? 1 : 0;
            falls += values[index] >= values[index - 1] ? 0 : 1;
        }

        // A float holds Unix time only to the nearest two minutes, so that such a clock seems to stand still.
        bool moves = values[^1] > values[0] || values[0] > 1e9;
        return (falls == 0 && moves) || (step > 0 && even >= LeastShareOfEvenSteps * values.Length);
    }

    /// <summary>The recording, with a warning for EEG that is constant or of no scalp's size.</summary>
    public static Recording Checked(Recording recording)
    {
        (string Name, double Step)[] eeg = [.. recording.Channels
            .Where(channel => channel is { Kind: ChannelKind.Eeg, Length: > FewestSamples })
            .Select(channel => (channel.Name, Step: MeanStep(channel.Samples.Span)))
            .Where(channel => double.IsFinite(channel.Step))];
        string[] warnings = [.. WarningsAbout(eeg)];
        return warnings.Length == 0
            ? recording
            : new Recording(recording.Channels, recording.Events, recording.Segments, [.. recording.Warnings, .. warnings]);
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
        if (median is < SmallestStep or > LargestStep)
        {
            yield return $"The EEG is far too {(median < SmallestStep ? "small" : "large")} to be in microvolts. "
                + "State its unit: ReadOptions.Unit, --unit, or a manifest's unit column.";
        }

        string[] faint = [.. guessed.Where(own => own.Step > 0 && own.Step < LeastShareOfMedian * median).Select(own => own.Name)];
        if (faint.Length > 0)
            yield return $"The signal at {NameLists.Abridged(faint)} is far smaller than the other EEG. {Remedy}";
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
