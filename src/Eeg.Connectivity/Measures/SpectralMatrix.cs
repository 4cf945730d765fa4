using System.Numerics;

namespace Eeg.Connectivity;

/// <summary>
/// A model's one-sided cross-spectral density at one frequency, 2 H Σ H* / rate, in the signal's unit squared per hertz.
/// </summary>
public sealed class SpectralMatrix
{
    private readonly ChannelNames names;

    internal SpectralMatrix(MvarModel model, double frequency)
    {
        int channels = model.Channels.Count;
        var response = new ModelResponse(channels, model.Order, model.Rate, FrequencyGrid.Of([frequency], model.Rate));
        var packed = new AlignedMatrix(1, channels * AlignedMatrix.Pad(channels));
        response.Use(model.Parameters, whiten: false);
        response.TransferPower(0, packed);
        response.PackedSpectrum(0, packed.Folded(0, channels));
        names = model.Names;
        Values = Enumerable.Range(0, channels * channels).Select(entry =>
        {
            View parts = packed.Folded(0, channels);
            double own = parts[entry / channels, entry % channels], mirror = parts[entry % channels, entry / channels];
            return new Complex(own + mirror, own - mirror) / model.Rate;
        }).ToArray();
    }

    /// <inheritdoc cref="ChannelMatrix.Channels"/>
    public IReadOnlyList<string> Channels => names.Standard;

    /// <inheritdoc cref="ChannelMatrix.Values"/>
    public ReadOnlyMemory<Complex> Values { get; }

    /// <summary>
    /// The density between two channels. Its phase is negative when <paramref name="to"/> lags behind <paramref name="from"/>.
    /// </summary>
    /// <exception cref="EegException">There is no such channel.</exception>
    public Complex this[string from, string to] => Values.Span[(names.IndexOf(to) * names.Count) + names.IndexOf(from)];
}
