using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>
/// The streaming form of a <see cref="FirFilter"/> or <see cref="Resampler"/>, for one channel and one thread at a time. It gives
/// the same bits however the input is cut, each sample as soon as the input that it depends on has arrived. They equal those of the
/// offline form to rounding.
/// </summary>
public sealed class StreamingFilter
{
    private readonly Polyphase kernel;
    private float[] inputs, outputs = [];
    private int held;
    private long received, emitted;
    private float level, latest;

    internal StreamingFilter(Polyphase kernel, double rate)
    {
        (this.kernel, Delay) = (kernel, kernel.Lookahead / rate);
        inputs = new float[kernel.Span + Polyphase.Slack];
        held = (int)-kernel.FirstInput(0);
    }

    /// <summary>Seconds by which the output trails the input.</summary>
    public double Delay { get; }

    /// <summary>Takes the next samples, and returns those outputs that are now complete. They are valid until the next call.</summary>
    /// <exception cref="ArgumentException">A sample is NaN or infinite. The stream is then as it was.</exception>
    public ReadOnlySpan<float> Push(ReadOnlySpan<float> samples)
    {
        if (samples.IsEmpty)
            return [];
        if (!TensorPrimitives.IsFiniteAll(samples))
        {
            throw new ArgumentException(
                "A sample is NaN or infinite, and would spread through the filter. Replace it first.", nameof(samples));
        }
        if (received == 0)
            level = samples[0];
        latest = samples[^1];

        if (inputs.Length < held + samples.Length + Polyphase.Slack)
            Array.Resize(ref inputs, kernel.Span + samples.Length + Polyphase.Slack);
        TensorPrimitives.Subtract(samples, level, inputs.AsSpan(held));
        (held, received) = (held + samples.Length, received + samples.Length);

        int count = (int)(kernel.OutputsReady(received) - emitted);
        if (outputs.Length < count)
            outputs = new float[count];
        kernel.Run(inputs, emitted, level, outputs.AsSpan(0, count));

        int used = (int)(kernel.FirstInput(emitted + count) - kernel.FirstInput(emitted));
        inputs.AsSpan(used, held - used).CopyTo(inputs);
        (held, emitted) = (held - used, emitted + count);
        return outputs.AsSpan(0, count);
    }

    /// <summary>The last outputs of a signal that ends here, whose final value is repeated as it is offline. Nothing may follow.</summary>
    internal ReadOnlySpan<float> Finish()
    {
        int missing = (int)(kernel.OutputLength(received) - emitted);
        if (missing == 0)
            return [];
        float[] padding = new float[kernel.Span + 1];
        padding.AsSpan().Fill(latest);
        return Push(padding)[..missing];
    }
}
