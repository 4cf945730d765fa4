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
        return new SampleSet(samples.Select(sample => sample with { Values = sample.Values[view] }), shape, samples.Classes);
    }

    /// <summary>All views but <see cref="Recentred"/>.</summary>
    public float[] Encode(float[] covariances)
    {
        double[][] matrices = [.. covariances.Chunk(Channels * Channels).Select(band => Array.ConvertAll(band, value => (double)value))];
        return [.. covariances, .. LogShares(matrices), .. Whiten(matrices)];
    }

    private static Range After(Range earlier, int length) => earlier.End..(earlier.End.Value + length);

    private IEnumerable<float> LogShares(double[][] matrices)
    {
        double Power(double[] matrix, int channel) => matrix[channel * (Channels + 1)];
        double[] totals = [.. Enumerable.Range(0, Channels).Select(channel => matrices.Sum(matrix => Power(matrix, channel)))];
        return matrices.SelectMany(matrix => totals.Select((total, channel) => (float)Math.Log(Power(matrix, channel) / total)));
    }

    private float[] Whiten(double[][] matrices)
    {
        var space = TangentSpace.AtMeanOf(matrices.Select(matrix => (ReadOnlyMemory<double>)matrix));
        double[] vectors = new double[Bands * Dimension];
        foreach (var (band, matrix) in matrices.Index())
            space.Project(matrix, vectors.AsSpan(band * Dimension, Dimension));
        return Array.ConvertAll(vectors, value => (float)value);
    }
}
