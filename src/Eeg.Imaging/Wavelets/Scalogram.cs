namespace Eeg.Imaging;

/// <summary>The magnitudes of one channel's continuous wavelet transform, in the channel's unit.</summary>
public sealed class Scalogram
{
    private readonly CwtPlan plan;
    private readonly float[] magnitudes;

    internal Scalogram(Channel channel, CwtOptions? options)
    {
        plan = new CwtPlan(channel.Rate, channel.Length, options);
        if ((long)Frequencies.Count * channel.Length > Array.MaxLength)
        {
            throw new EegException(
                Invariant($"{Frequencies.Count} frequencies x {channel.Length} samples are too many for one scalogram. ")
                + "Crop or resample the channel.");
        }

        Channel = channel;
        magnitudes = new float[Frequencies.Count * channel.Length];
        plan.Magnitudes(channel.Samples.Span, channel.Length, magnitudes);
    }

    /// <summary>The channel that was transformed.</summary>
    public Channel Channel { get; }

    /// <inheritdoc cref="CwtPlan.Frequencies"/>
    public IReadOnlyList<double> Frequencies => plan.Frequencies;

    /// <summary>Every magnitude, as [frequency, sample].</summary>
    public ReadOnlyMemory<float> Magnitudes => magnitudes;

    /// <summary>The magnitudes over time at <see cref="Frequencies"/>[<paramref name="index"/>].</summary>
    public ReadOnlySpan<float> Row(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Frequencies.Count);
        return magnitudes.AsSpan(index * Channel.Length, Channel.Length);
    }

    /// <summary>The frequency in hertz below which the magnitudes at <paramref name="sample"/> are shaped by the mirrored edge.</summary>
    public double ConeOfInfluence(int sample) => plan.ConeOfInfluence(sample);

    /// <summary>
    /// A bare square image for a network: high frequencies at the top, time averaged into <paramref name="size"/> columns,
    /// and the colours stretched from the least to the greatest of those means.
    /// </summary>
    public RgbImage ToImage(int size, ColourMap colours = ColourMap.Jet)
    {
        var image = new RgbImage(size, size);
        MatrixImage.Render(Averaged(size), Frequencies.Count, size, size, colours, Interpolation.Smooth, image.Bytes);
        return image;
    }

    /// <summary>A picture for a person, with time and frequency axes, a colour bar, and the cone of influence paled.</summary>
    public RgbImage ToFigure(ColourMap colours = ColourMap.Viridis) => ScalogramFigure.Draw(this, colours);

    internal float[] Averaged(int columns)
    {
        float[] means = new float[Frequencies.Count * columns];
        for (int row = 0; row < Frequencies.Count; row++)
            ColumnMeans.Of<PortableLanes<float>>(Row(row), means.AsSpan(row * columns, columns));
        return means;
    }
}
