namespace Eeg.Data;

/// <summary>A stream of markers in an <see cref="XdfWriter"/>.</summary>
public sealed class XdfMarkers
{
    private readonly XdfOutput output;

    internal XdfMarkers(XdfOutput output) => this.output = output;

    /// <summary>Writes one marker, with its time in seconds on the clock of the samples' stamps.</summary>
    public void Write(double stamp, string text)
    {
        Ensure.That(stamp, double.IsFinite(stamp), "a number");
        ArgumentException.ThrowIfNullOrEmpty(text);
        output.Write([text], [stamp]);
    }

    /// <inheritdoc cref="XdfSignal.WriteClockOffset"/>
    public void WriteClockOffset(double time, double offset) => output.WriteClockOffset(time, offset);
}
