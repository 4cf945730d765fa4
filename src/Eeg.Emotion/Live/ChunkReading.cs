using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Emotion;

/// <summary>A stream's chunks as one layout reads them: the covariances of small groups of channels, band by band.</summary>
internal sealed class ChunkReading
{
    public const double SlowestRate = 32;

    private const int BandCount = 8;

    // A few seconds cannot show the covariance of more.
    private const int LargestGroup = 8;

    private readonly float[][] second;
    private readonly float[] lastUsable;
    private readonly int[][] groups;
    private readonly int[][] binsByBand;
    private readonly Matrix<double>[][] sums;
    private readonly FftPlan fft;
    private readonly HannTaper taper;
    private int filled;

    public ChunkReading(int channels, double rate)
    {
        int length = (int)Math.Round(rate);
        (fft, taper) = PlanCache.GetOrBuild(length, () => (new FftPlan(length), new HannTaper(length)));
        second = [.. Enumerable.Range(0, channels).Select(_ => new float[length])];
        lastUsable = new float[channels];
        groups = [.. Enumerable.Range(0, channels).Chunk(LargestGroup)];

        // A bin is one hertz wide. Hum is left out, since it would be all that the right reading's band holds.
        int[] bins = [.. Enumerable.Range(1, length / 2).Where(bin => Math.Abs(bin - 50) > 2 && Math.Abs(bin - 60) > 2)];
        binsByBand = [.. bins.Index().GroupBy(bin => bin.Index * BandCount / bins.Length, bin => bin.Item).Select(band => band.ToArray())];
        sums = [.. groups.Select(group => Array.ConvertAll(binsByBand, _ => Matrix<double>.Build.Dense(group.Length, group.Length)))];
    }

    public int Seconds { get; private set; }

    public int MissingFromSecond => second[0].Length - filled;

    /// <summary>Takes no more instants than are <see cref="MissingFromSecond"/>.</summary>
    public void Add(ChunkView chunk, int first, int count)
    {
        for (int channel = 0; channel < second.Length; channel++)
        {
            Span<float> added = second[channel].AsSpan(filled, count);
            chunk.CopyTo(added, channel, first);
            foreach (ref float sample in added)
                sample = lastUsable[channel] = Loss.IsUsable(sample) ? sample : lastUsable[channel];
        }

        filled += count;
        if (MissingFromSecond == 0)
            AddSecond();
    }

    /// <summary>The mean log variance that is left once each frequency and the neighbouring channels are known.</summary>
    public double Unpredictability()
    {
        // An average reference leaves no variance in one direction, and an idle input in another.
        static double LogDeterminant(Matrix<double> covariance) =>
            (covariance + Matrix<double>.Build.DiagonalOfDiagonalVector((1e-4 * covariance.Diagonal()) + 1e-12)).Cholesky().DeterminantLn;
        return sums.Sum(group => group.Average(LogDeterminant)) / second.Length;
    }

    /// <summary>How far the covariances depend on which channels they are of, and not just on how far apart those are.</summary>
    public double Variety() => Math.Sqrt(sums.Sum(VarietyOf));

    private static double VarietyOf(Matrix<double>[] bands)
    {
        Matrix<double> mean = bands.Select(band => band / Math.Max(1e-30, band.Trace())).Aggregate((sum, band) => sum + band);
        double squares = 0;
        for (int apart = 0; apart < mean.RowCount; apart++)
        {
            double[] diagonal = [.. Enumerable.Range(0, mean.RowCount - apart).Select(row => mean[row, row + apart])];
            double level = diagonal.Average();
            squares += diagonal.Sum(value => (value - level) * (value - level));
        }

        return squares * mean.RowCount * mean.RowCount;
    }

    private void AddSecond()
    {
        double[][][] coefficients = Array.ConvertAll(second, CoefficientsByBand);
        foreach (var (group, ofGroup) in groups.Zip(sums))
        {
            foreach (var (band, sum) in ofGroup.Index())
                sum.MapIndexedInplace((row, column, before) => before + Product(group[row], group[column], band), Zeros.Include);
        }

        (filled, Seconds) = (0, Seconds + 1);

        double Product(int one, int other, int band) => TensorPrimitives.Dot<double>(coefficients[one][band], coefficients[other][band]);
    }

    private double[][] CoefficientsByBand(float[] samples)
    {
        double[] real = new double[samples.Length];
        double[] imaginary = new double[samples.Length];
        taper.Apply(samples, real);
        fft.Forward(real, imaginary);
        return Array.ConvertAll(binsByBand, bins => bins.Select(bin => real[bin]).Concat(bins.Select(bin => imaginary[bin])).ToArray());
    }
}
