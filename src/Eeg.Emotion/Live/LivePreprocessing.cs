using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>The streaming form of <see cref="Preprocessing"/>, which gives the same samples.</summary>
internal sealed class LivePreprocessing
{
    private readonly StreamingFilter[] resamplers;
    private readonly StreamingFilter[][] filters;
    private readonly int[] used;
    private readonly Resampler resampler;
    private readonly float?[] lastFinite;
    private readonly int eegInputs;
    private readonly bool averageReference;
    private long received;

    /// <summary>Takes the recipe's EEG inputs in order, and then skin conductance if it uses that.</summary>
    public LivePreprocessing(Recipe recipe, double rate)
    {
        List<string> inputs = [.. Preprocessing.Inputs(recipe)];
        (eegInputs, averageReference) = (inputs.Count, recipe.Reference == Reference.Average);
        lastFinite = new float?[eegInputs + (recipe.NeedsSkinConductance ? 1 : 0)];
        used = [.. recipe.UsedChannels.Select(name => inputs.IndexOf(name)), .. Enumerable.Range(eegInputs, lastFinite.Length - eegInputs)];

        resampler = new Resampler(rate, recipe.Rate!.Value);
        resamplers = rate == recipe.Rate ? [] : [.. lastFinite.Select(_ => resampler.Stream())];
        filters =
            [.. used.Select(input => input < eegInputs ? Preprocessing.Filters(recipe).Select(filter => filter.Stream()).ToArray() : [])];
        Outputs = [.. used.Select(_ => new History())];
        Delay = resamplers.Take(1).Concat(filters[0]).Sum(stage => stage.Delay);
    }

    public double Delay { get; }

    /// <summary>The recipe's used channels, and then any skin conductance.</summary>
    public IReadOnlyList<History> Outputs { get; }

    /// <summary>Takes equally many samples of each input, which it may overwrite.</summary>
    public void Push(float[][] inputs)
    {
        int count = inputs[0].Length;
        for (int input = 0; input < inputs.Length; input++)
        {
            if (lastFinite[input] is null && Array.FindIndex(inputs[input], Faults.IsUsable) is >= 0 and int first)
                Start(input, inputs[input][first]);

            // Holding the last good value keeps NaN out of the filters; the windows that it reaches are flagged.
            foreach (ref float sample in inputs[input].AsSpan())
                sample = (lastFinite[input] = Faults.IsUsable(sample) ? sample : lastFinite[input]) ?? 0;
            if (resamplers.Length > 0)
                inputs[input] = resamplers[input].Push(inputs[input]).ToArray();
        }

        received += count;
        if (averageReference)
        {
            float[] mean =
                [.. inputs[0].Select((_, time) => (float)(inputs.Take(eegInputs).Sum(channel => (double)channel[time]) / eegInputs))];
            foreach (float[] channel in inputs.Take(eegInputs))
                TensorPrimitives.Subtract(channel, mean, channel);
        }

        for (int output = 0; output < used.Length; output++)
        {
            ReadOnlySpan<float> samples = inputs[used[output]];
            foreach (StreamingFilter filter in filters[output])
                samples = filter.Push(samples);
            Outputs[output].Append(samples);
        }
    }

    // A resampler takes its first sample as the amplifier's offset, so one that has had only stand-ins for NaN begins again.
    private void Start(int input, float level)
    {
        lastFinite[input] = level;
        if (resamplers.Length == 0 || received == 0)
            return;
        resamplers[input] = resampler.Stream();
        foreach (float[] past in Enumerable.Repeat(level, (int)received).Chunk(1024))
            resamplers[input].Push(past);
    }
}
