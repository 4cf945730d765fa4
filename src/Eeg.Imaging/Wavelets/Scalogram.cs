using System.Buffers;

namespace Eeg.Imaging;

/// <summary>The magnitudes of one channel's continuous wavelet transform, in the channel's unit.</summary>
public sealed class Scalogram
{
    private readonly CwtPlan plan;

    // Images need only the columns, which cost a fraction of this.
    private readonly Lazy<float[]> magnitudes;

    internal Scalogram(Channel channel, CwtOptions? options)
    {
        plan = CwtPlan.Shared(channel.Rate, channel.Length, options ?? new CwtOptions());
        if ((long)Frequencies.Count * channel.Length > Array.MaxLength)
        {
            throw new EegException(
                Invariant($"{Frequencies.Count} frequencies x {channel.Length} samples are too many for one scalogram. ")
                + "Crop or resample the channel.");
        }

        Channel = channel;
        plan.Check(channel.Samples.Span);
        magnitudes = new Lazy<float[]>(() => Averaged(channel.Length));
    }

    /// <summary>The channel that was transformed.</summary>
    public Channel Channel { get; }

    /// <inheritdoc cref="CwtPlan.Frequencies"/>
    public IReadOnlyList<double> Frequencies => plan.Frequencies;

    /// <summary>Every magnitude, as [frequency, sample].</summary>
    public ReadOnlyMemory<float> Magnitudes => magnitudes.Value;

    /// <summary>The magnitudes over time at <see cref="Frequencies"/>[<paramref name="index"/>].</summary>
    public ReadOnlySpan<float> Row(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Frequencies.Count);
        return magnitudes.Value.AsSpan(index * Channel.Length, Channel.Length);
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
        float[] rented = ArrayPool<float>.Shared.Rent(Frequencies.Count * size);
        Span<float> means = rented.AsSpan(0, Frequencies.Count * size);
        plan.Magnitudes(Channel.Samples.Span, size, means);
        MatrixImage.Render(means, Frequencies.Count, size, size, colours, Interpolation.Smooth, image.Bytes);
        ArrayPool<float>.Shared.Return(rented);
        return image;
    }

    /// <summary>A picture for a person, with time and frequency axes, a colour bar, and the cone of influence paled.</summary>
    public RgbImage ToFigure(ColourMap colours = ColourMap.Viridis) => ScalogramFigure.Draw(this, colours);

    internal float[] Averaged(int columns)
    {
        float[] means = GC.AllocateUninitializedArray<float>(Frequencies.Count * columns);
        plan.Magnitudes(Channel.Samples.Span, columns, means);
        return means;
    }
}
