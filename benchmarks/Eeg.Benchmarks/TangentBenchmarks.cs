using BenchmarkDotNet.Attributes;
using Eeg.Connectivity;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Benchmarks;

/// <summary>The covariances of 40 windows in 5 bands of 32 channels into a tangent space, beside one through plain Math.NET.</summary>
[MemoryDiagnoser]
public class TangentBenchmarks
{
    /// <summary>The share of the workload that <see cref="PlainTangent"/> does.</summary>
    public const double PlainFraction = 1.0 / Matrices;

    private const int Channels = 32, Matrices = 200;

    private readonly Matrix<double> first = Covariance(seed: 1);
    private readonly AlignedMatrix[] roots = [new TangentSpace(Covariance(seed: 0).ToRowMajorArray()).InverseRoot];
    private readonly float[] vectors = new float[Matrices * Channels * (Channels + 1) / 2];
    private readonly float[] covariances =
        [.. Enumerable.Range(1, Matrices).SelectMany(seed => Covariance(seed).ToRowMajorArray()).Select(value => (float)value)];

    [Benchmark(Baseline = true)]
    public double PlainTangent()
    {
        Control.UseSingleThread();
        Matrix<double> root = Matrix<double>.Build.Dense(Channels, Channels, (row, column) => roots[0][row, column]);
        var eigen = (root * first * root).Evd(Symmetricity.Symmetric);
        var logarithms = Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().PointwiseLog());
        return (eigen.EigenVectors * logarithms).TransposeAndMultiply(eigen.EigenVectors)[0, 0];
    }

    [Benchmark]
    public void Tangent() => TangentBatch.Project(roots, covariances, vectors);

    private static Matrix<double> Covariance(int seed)
    {
        Matrix<double> samples = Matrix<double>.Build.Random(Channels, 2 * Channels, seed);
        return samples.TransposeAndMultiply(samples);
    }
}
