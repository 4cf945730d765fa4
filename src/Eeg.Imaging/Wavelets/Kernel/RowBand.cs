namespace Eeg.Imaging;

/// <summary>The weights Ψ[k] / N of one row, for the run of bins where they matter. Bin k lies at k / 2N cycles a sample.</summary>
internal sealed record RowBand(int Row, int First, float[] Weights)
{
    public int End => First + Weights.Length;

    public static RowBand Of(WaveletShape shape, int row, double centre, int length)
    {
        double centreBin = 2.0 * length * centre;
        int first = (int)Math.Min(shape.Low * centreBin, length - 1);
        float[] weights = new float[(int)Math.Min((shape.High * centreBin) + 2, length) - first];
        for (int k = 0; k < weights.Length; k++)
            weights[k] = (float)(shape.Response((first + k) / centreBin) / length);
        return new(row, first, weights);
    }
}
