using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>The streaming form of <see cref="Preprocessing"/>, which gives the same samples.</summary>
internal sealed class LivePreprocessing
{
    private readonly Resampler resampler;
    private readonly StreamingFilter[] resamplersByInput;
    private readonly StreamingFilter[][] filtersByOutput;
    private readonly int[] inputOfOutput;
    private readonly int eegInputs;
    private readonly bool isAverageReferenced;
    private long received;

    /// <summary>Takes the recipe's EEG inputs in order, any further eye channels, and then skin conductance if it uses that.</summary>
    public LivePreprocessing(SettledRecipe settled, IReadOnlyList<Channel> inputs, bool keepsInputs)
    {
        List<string> names = [.. settled.InputChannels];
        eegInputs = names.Count;
        isAverageReferenced = settled.IsAverageReferenced && !keepsInputs;
        IEnumerable<int> eegOutputs =
            (keepsInputs || settled.RemovesEyes ? names : settled.UsedChannels).Select(name => names.IndexOf(name));
        inputOfOutput = [.. eegOutputs, .. Enumerable.Range(eegInputs, inputs.Count - eegInputs)];

        resampler = settled.ResamplerFrom(inputs[0].Rate);
        resamplersByInput = inputs[0].Rate == settled.Rate ? [] : [.. inputs.Select(_ => resampler.Stream())];

        // Skin conductance is not filtered: its level is what it tells.
        StreamingFilter[] FiltersOf(int input) =>
            inputs[input].Kind != ChannelKind.SkinConductance ? [.. settled.Filters().Select(filter => filter.Stream())] : [];
        filtersByOutput = [.. inputOfOutput.Select(FiltersOf)];
        Channels = [.. inputOfOutput.Select(input => inputs[input].WithSamples(default, settled.Rate))];
        Outputs = [.. inputOfOutput.Select(_ => new History<float>())];
    }

    /// <summary>The channels that windows hold, or with <c>keepsInputs</c> all inputs, without samples.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>The samples of each of the <see cref="Channels"/>.</summary>
    public IReadOnlyList<History<float>> Outputs { get; }

    private bool Resamples => resamplersByInput.Length > 0;

    /// <summary>Takes equally many samples of each input, which it may overwrite.</summary>
    public void Push(float[][] inputs)
    {
        received += inputs[0].Length;
        Filter(Resamples ? [.. resamplersByInput.Zip(inputs, (stream, samples) => stream.Push(samples).ToArray())] : inputs);
    }

    /// <summary>Gives the last outputs of a signal that ends here.</summary>
    public void Finish()
    {
        if (Resamples)
            Filter([.. resamplersByInput.Select(stream => stream.Finish().ToArray())]);
        foreach (var (filters, output) in filtersByOutput.Zip(Outputs))
        {
            for (int stage = 0; stage < filters.Length; stage++)
                output.Append(Through(filters.AsSpan(stage + 1), filters[stage].Finish()));
        }
    }

    /// <summary>A resampler takes its first sample as the amplifier's offset, so one that has had only stand-ins begins again.</summary>
    public void StartAt(int input, float level)
    {
        if (!Resamples || received == 0)
            return;
        resamplersByInput[input] = resampler.Stream();
        for (long done = 0; done < received; done += LiveRecogniser.LargestPiece)
            resamplersByInput[input].Push([.. Enumerable.Repeat(level, (int)Math.Min(LiveRecogniser.LargestPiece, received - done))]);
    }

    private static ReadOnlySpan<float> Through(ReadOnlySpan<StreamingFilter> filters, ReadOnlySpan<float> samples)
    {
        foreach (StreamingFilter filter in filters)
            samples = filter.Push(samples);
        return samples;
    }

    private static void SubtractMean(float[][] channels)
    {
        float[] mean = new float[channels[0].Length];
        for (int time = 0; time < mean.Length; time++)
        {
            double sum = 0;
            foreach (float[] channel in channels)
                sum += channel[time];
            mean[time] = (float)(sum / channels.Length);
        }

        foreach (float[] channel in channels)
            TensorPrimitives.Subtract(channel, mean, channel);
    }

    private void Filter(float[][] resampled)
    {
        if (isAverageReferenced)
            SubtractMean(resampled[..eegInputs]);
        for (int output = 0; output < Outputs.Count; output++)
            Outputs[output].Append(Through(filtersByOutput[output], resampled[inputOfOutput[output]]));
    }
}
