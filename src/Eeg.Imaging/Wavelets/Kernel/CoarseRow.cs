namespace Eeg.Imaging;

/// <summary>
/// A row that is inverted at every <paramref name="Step"/>-th sample only. Its band is moved down by <paramref name="Shift"/> bins to lie
/// around 0, which changes no magnitude, and its weights undo what <see cref="Upsampler{T}"/> will do to each frequency.
/// </summary>
internal sealed record CoarseRow(RowBand Band, int Step, int Shift)
{
    /// <summary>Beyond this, the transform costs nothing beside the square roots.</summary>
    public const int LongestStep = 16;

    // In cycles a coarse sample. Up to the first, a tone errs by under 3e-4 of itself. Only weights below a 10,000th lie beyond it.
    private const double Passed = 0.35, Tolerated = 0.45, Slight = 1e-4;

    /// <summary>The longest step that suits a band of a signal of N samples, and leaves a whole number of vectors.</summary>
    public static CoarseRow Of(RowBand band, int length, int lanes)
    {
        bool Matters(float weight) => weight * length >= 2 * Slight;
        int low = band.First + Math.Max(0, Array.FindIndex(band.Weights, Matters));
        int high = band.First + Math.Max(0, Array.FindLastIndex(band.Weights, Matters));
        int centre = (low + high) / 2;
        double widest = Math.Max((high - centre) / Passed, Math.Max(centre - band.First, band.End - centre) / Tolerated);

        bool Suits(int step) => step <= LongestStep && widest * step <= 2.0 * length
            && length % (step * lanes) == 0 && length >= UpsamplingKernel.HalfWidth * step;
        int step = 1;
        while (Suits(2 * step))
            step *= 2;
        if (step == 1)
            return new CoarseRow(band, step, Shift: 0);

        float[] weights = new float[band.Weights.Length];
        for (int k = 0; k < weights.Length; k++)
            weights[k] = (float)(band.Weights[k] / UpsamplingKernel.Response((band.First + k - centre) * step / (2.0 * length)));
        return new CoarseRow(band with { Weights = weights }, step, centre);
    }
}
