namespace Eeg.Data;

/// <summary>A stream of samples in an <see cref="XdfWriter"/>.</summary>
public sealed class XdfSignal
{
    private readonly XdfOutput output;

    internal XdfSignal(XdfOutput output) => this.output = output;

    /// <summary>Writes a chunk. Instants without a time stamp follow the one before at the stream's rate, from 0.</summary>
    /// <exception cref="IOException">The disk is full. What was written before is kept.</exception>
    public void Write(SampleChunk chunk)
    {
        ArgumentNullException.ThrowIfNull(chunk);
        var (samples, stamps) = chunk.ByInstant(output.Header.ChannelCount);
        output.Write(Array.ConvertAll(samples, sample => (double)sample), stamps);
    }

    /// <summary>Notes what must be added to this stream's stamps to reach the file's clock. Streams on one clock need none.</summary>
    /// <param name="time">When that was measured, on the stream's own clock.</param>
    /// <param name="offset">The seconds to add.</param>
    public void WriteClockOffset(double time, double offset) => output.WriteClockOffset(time, offset);
}
