using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>Where each view of a window lies in a sample of the ensemble.</summary>
[StoredName("EnsembleViews")]
internal sealed record EnsembleViews([property: StoredName("Bands")] int Bands, [property: StoredName("Channels")] int Channels)
{
    /// <summary>The covariances themselves, as [bands, channels, channels].</summary>
    public Range Covariances => ..(Bands * Channels * Channels);

    /// <summary>The log of each band's share of each channel's power, which no gain changes.</summary>
    public Range Shares => After(Covariances, Bands * Channels);

    /// <summary>Each band in the tangent space at the window's own mean over the bands, which takes out what they all have.</summary>
    public Range Whitened => After(Shares, Bands * Dimension);

    /// <summary>Each band in the tangent space at the person's own mean. Calibration adds it.</summary>
    public Range Recentred => After(Whitened, Bands * Dimension);

    private int Dimension => Channels * (Channels + 1) / 2;

    /// <summary>One view of each sample, without a copy.</summary>
    public SampleSet Select(SampleSet samples, Range view)
    {
        int[] shape = view.Equals(Covariances) ? [Bands, Channels, Channels] : [view.End.Value - view.Start.Value];
        return SampleSet.OfChecked(samples.Select(sample => sample with { Values = sample.Values[view] }), shape, samples.Classes);
    }

    /// <summary>All views but <see cref="Recentred"/>.</summary>
    public float[] Encode(float[] covariances)
    {
        float[] sample = new float[Whitened.End.Value];
        covariances.CopyTo(sample.AsSpan(Covariances));
        WriteLogShares(covariances, sample.AsSpan(Shares));
        TangentBatch.ProjectAtMean(Channels, covariances, sample.AsSpan(Whitened));
        return sample;
    }

    private static Range After(Range earlier, int length) => earlier.End..(earlier.End.Value + length);

    private void WriteLogShares(float[] covariances, Span<float> shares)
    {
        double Power(int band, int channel) => covariances[(((band * Channels) + channel) * Channels) + channel];
        for (int channel = 0; channel < Channels; channel++)
        {
            double total = 0;
            for (int band = 0; band < Bands; band++)
                total += Power(band, channel);
            for (int band = 0; band < Bands; band++)
                shares[(band * Channels) + channel] = (float)Math.Log(Power(band, channel) / total);
        }
    }
}
