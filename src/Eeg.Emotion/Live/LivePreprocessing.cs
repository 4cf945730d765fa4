using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>The streaming form of <see cref="Preprocessing"/>, which gives the same samples.</summary>
internal sealed class LivePreprocessing
{
    private readonly Resampler resampler;
    private readonly StreamingFilter[] resamplersByInput;
    private readonly StreamingFilter[][] filtersByOutput;
    private readonly int[] inputOfOutput;
    private readonly float?[] lastUsable;
    private readonly int eegInputs;
    private readonly bool isAverageReferenced;
    private long received;

    /// <summary>Takes the recipe's EEG inputs in order, and then skin conductance if it uses that.</summary>
    public LivePreprocessing(SettledRecipe settled, double deviceRate)
    {
        List<string> names = [.. settled.InputChannels];
        eegInputs = names.Count;
        int skinInputs = settled.Recipe.NeedsSkinConductance ? 1 : 0;
        isAverageReferenced = settled.IsAverageReferenced;
        lastUsable = new float?[eegInputs + skinInputs];
        inputOfOutput = [.. settled.UsedChannels.Select(name => names.IndexOf(name)), .. Enumerable.Range(eegInputs, skinInputs)];

        resampler = new Resampler(deviceRate, settled.Rate);
        resamplersByInput = deviceRate == settled.Rate ? [] : [.. lastUsable.Select(_ => resampler.Stream())];

        // Skin conductance is not filtered: its level is what it tells.
        StreamingFilter[] FiltersOf(int input) => input < eegInputs ? [.. settled.Filters().Select(filter => filter.Stream())] : [];
        filtersByOutput = [.. inputOfOutput.Select(FiltersOf)];
        Outputs = [.. inputOfOutput.Select(_ => new SampleHistory())];
        Delay = resamplersByInput.Take(1).Concat(filtersByOutput[0]).Sum(stage => stage.Delay);
    }

    public double Delay { get; }

    /// <summary>The recipe's used channels, and then any skin conductance.</summary>
    public IReadOnlyList<SampleHistory> Outputs { get; }

    private bool Resamples => resamplersByInput.Length > 0;

    /// <summary>Takes equally many samples of each input, which it may overwrite.</summary>
    public void Push(float[][] inputs)
    {
        int count = inputs[0].Length;
        for (int input = 0; input < inputs.Length; input++)
        {
            BridgeMissing(input, inputs[input]);
            if (Resamples)
                inputs[input] = resamplersByInput[input].Push(inputs[input]).ToArray();
        }

        received += count;
        if (isAverageReferenced)
            SubtractMean(inputs[..eegInputs]);

        for (int output = 0; output < Outputs.Count; output++)
        {
            ReadOnlySpan<float> samples = inputs[inputOfOutput[output]];
            foreach (StreamingFilter filter in filtersByOutput[output])
                samples = filter.Push(samples);
            Outputs[output].Append(samples);
        }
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

    // Holding the last good value keeps NaN out of the filters; the windows that it reaches are flagged.
    private void BridgeMissing(int input, float[] samples)
    {
        if (lastUsable[input] is null)
        {
            int first = Array.FindIndex(samples, WindowFaults.IsUsable);
            if (first >= 0)
                Start(input, samples[first]);
        }

        foreach (ref float sample in samples.AsSpan())
        {
            if (WindowFaults.IsUsable(sample))
                lastUsable[input] = sample;
            else
                sample = lastUsable[input] ?? 0;
        }
    }

    // A resampler takes its first sample as the amplifier's offset, so one that has had only stand-ins for NaN begins again.
    private void Start(int input, float level)
    {
        lastUsable[input] = level;
        if (!Resamples || received == 0)
            return;
        resamplersByInput[input] = resampler.Stream();
        foreach (float[] past in Enumerable.Repeat(level, (int)received).Chunk(1024))
            resamplersByInput[input].Push(past);
    }
}
