using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>The principal components of some channels, each scaled to variance 1.</summary>
internal sealed class Whitening
{
    // A direction with less than this share of the strongest one's variance is rounding: samples are floats, and often had 16 bits.
    private const double LeastShare = 1e-7;

    // With fewer samples than this for each channel, components fit single samples rather than sources.
    private const int FewestSamplesPerChannel = 20;

    public Whitening(Recording eeg, int? mostComponents)
    {
        int fewest = FewestSamplesPerChannel * eeg.Channels.Count;
        if (eeg.Length < fewest)
        {
            throw new EegException(
                Invariant($"ICA of {eeg.Channels.Count} channels needs at least {fewest / eeg.Rate:0.#} s, and far more is better. ")
                + Invariant($"There are {eeg.Length / eeg.Rate:0.#} s."));
        }

        var principal = Covariance(eeg).Evd(Symmetricity.Symmetric);
        double[] variances = [.. principal.EigenValues.Select(value => value.Real)];
        double least = LeastShare * variances.Max();
        int[] kept = [.. Enumerable.Range(0, variances.Length).Where(axis => variances[axis] > least)
            .OrderByDescending(axis => variances[axis]).Take(mostComponents ?? int.MaxValue)];
        if (kept.Length < 2)
            throw new EegException("ICA needs at least two EEG channels that vary, and not in the same way.");

        Matrix<double> axes = Matrix<double>.Build.DenseOfColumnVectors(kept.Select(axis => principal.EigenVectors.Column(axis)));
        Matrix<double> deviations = Matrix<double>.Build.DenseOfDiagonalArray([.. kept.Select(axis => Math.Sqrt(variances[axis]))]);
        Back = axes * deviations;
        Forward = deviations.Inverse() * axes.Transpose();
    }

    /// <summary>From channels to components.</summary>
    public Matrix<double> Forward { get; }

    /// <summary>From components to channels.</summary>
    public Matrix<double> Back { get; }

    public float[][] Apply(Recording eeg) => ChannelMixing.Mix(Forward, ChannelMixing.Centred(eeg.Channels));

    private static Matrix<double> Covariance(Recording eeg)
    {
        const int Block = 2048;
        int count = eeg.Channels.Count;
        float[][] centred = ChannelMixing.Centred(eeg.Channels);
        double[][] block = [.. centred.Select(_ => new double[Block])];
        double[,] sums = new double[count, count];
        for (int start = 0; start < eeg.Length; start += Block)
        {
            int length = Math.Min(Block, eeg.Length - start);
            for (int row = 0; row < count; row++)
            {
                Span<double> own = block[row].AsSpan(0, length);
                TensorPrimitives.ConvertChecked<float, double>(centred[row].AsSpan(start, length), own);
                for (int column = 0; column <= row; column++)
                    sums[row, column] += TensorPrimitives.Dot<double>(own, block[column].AsSpan(0, length));
            }
        }

        return Matrix<double>.Build.Dense(count, count, (row, column) => sums[Math.Max(row, column), Math.Min(row, column)] / eeg.Length);
    }
}
