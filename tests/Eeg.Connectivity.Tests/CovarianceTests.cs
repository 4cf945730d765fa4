using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity.Tests;

public class CovarianceTests
{
    private static readonly JsonElement Expected = TestFiles.Json("checks.json");

    [Theory]
    [InlineData(256)]
    [InlineData(131)]
    public void Band_covariances_match_SciPy(int length)
    {
        var plan = new BandCovariancePlan(3, length, 128, [new(0, 4), Band.Alpha, new(25, 64)]);
        double[] values = new double[plan.ValuesPerWindow];

        plan.Compute(Signals.Reference.Drop("x3").Crop(0, length / 128.0).ToArray(), values);

        Approx.Equal(Expected.GetProperty("bandCovariances").GetProperty($"{length}").Doubles(), values, 1e-10);
    }

    [Fact]
    public void A_sinusoid_on_an_offset_puts_its_power_in_its_own_band()
    {
        double[] values = new double[2];

        new BandCovariancePlan(1, 768, 128, [Band.Alpha, Band.Gamma], diagonalLoading: 0)
            .Compute([.. Enumerable.Range(0, 768).Select(at => (float)(4000 + (20 * double.SinPi(2 * 10.27 * at / 128))))], values);

        Assert.Equal(200, values[0], 0.05);
        Assert.InRange(values[1], 0, 1e-5);
    }

    [Fact]
    public void The_mean_and_the_projections_match_SciPy()
    {
        JsonElement expected = Expected.GetProperty("tangentSpace");
        double[][] covariances = [.. expected.GetProperty("covariances").EnumerateArray().Select(matrix => matrix.Doubles())];

        TangentSpace space = TangentSpace.AtMeanOf([.. covariances]);

        Approx.Equal(expected.GetProperty("mean").Doubles(), space.Reference.ToArray(), 1e-9);
        Approx.Equal(expected.GetProperty("vectors").Doubles(), [.. covariances.SelectMany(matrix => Project(space, matrix))], 1e-10);
        Assert.Equal(Project(space, covariances[0]), Project(new(space.Reference.Span), covariances[0]));
    }

    [Theory]
    [MemberData(nameof(AlgebraTests.Sizes), MemberType = typeof(AlgebraTests))]
    public void A_projection_is_as_long_as_the_Riemannian_distance(int size)
    {
        Matrix<double> reference = Covariance(seed: 1), other = Covariance(seed: 2);
        double squaredDistance = reference.Solve(other).Evd().EigenValues.Sum(value => Math.Pow(Math.Log(value.Real), 2));

        double[] vector = Project(new(reference.ToRowMajorArray()), other.ToRowMajorArray());

        Assert.Equal(squaredDistance, vector.Sum(value => value * value), 1e-9);

        Matrix<double> Covariance(int seed)
        {
            Matrix<double> samples = Matrix<double>.Build.Random(size, 3 * size, seed);
            return samples.TransposeAndMultiply(samples);
        }
    }

    [Theory]
    [MemberData(nameof(AlgebraTests.Sizes), MemberType = typeof(AlgebraTests))]
    public void Many_at_once_match_Math_NET_at_any_scale_and_conditioning_whatever_lies_beside_them(int size)
    {
        var random = new Random(size);
        Matrix<double> Covariance(double condition)
        {
            Matrix<double> axes = Matrix<double>.Build.Random(size, size, random.Next()).QR().Q;
            double scale = Math.Pow(10, random.Next(-20, 20));
            var spread = Matrix<double>.Build.DenseDiagonal(size, size, _ => scale * Math.Pow(condition, -random.NextDouble()));
            Matrix<double> matrix = condition > 1e6 ? spread : (axes * spread).TransposeAndMultiply(axes);
            return ((matrix + matrix.Transpose()) / 2).Map(value => (double)(float)value);
        }

        static Matrix<double> Of(Matrix<double> matrix, Func<double, double> function)
        {
            double unit = matrix.Trace();
            var eigen = (matrix / unit).Evd(Symmetricity.Symmetric);
            var values = Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().Map(value => function(unit * value)));
            return (eigen.EigenVectors * values).TransposeAndMultiply(eigen.EigenVectors);
        }

        // Those of 1e10 are beyond the fractions' reach.
        Matrix<double>[] references = [Covariance(1), Covariance(100)];
        Matrix<double>[] covariances = [.. Enumerable.Range(0, 11).Select(index => Covariance(index % 4 == 2 ? 1e10 : 1e4))];
        AlignedMatrix[] spaces = [.. references.Select(reference => new TangentSpace(reference.ToRowMajorArray()).InverseRoot)];
        float[] all = [.. covariances.SelectMany(matrix => matrix.ToRowMajorArray()).Select(value => (float)value)];
        float[] alone = new float[size * (size + 1) / 2], vectors = new float[covariances.Length * alone.Length];

        Assert.Throws<EegException>(() => TangentBatch.Project(spaces, new float[all.Length], vectors));
        TangentBatch.Project(spaces, all, vectors);
        TangentBatch.Project([spaces[1]], all.AsSpan(3 * size * size, size * size), alone);

        Assert.Equal(vectors.Chunk(alone.Length).ElementAt(3), alone);
        foreach (var (index, vector) in vectors.Chunk(alone.Length).Index())
        {
            Matrix<double> root = Of(references[index % 2], value => 1 / Math.Sqrt(value)), whitened = root * covariances[index] * root;
            Matrix<double> logarithm = Of((whitened + whitened.Transpose()) / 2, Math.Log);
            IEnumerable<double> expected =
                from row in Enumerable.Range(0, size)
                from column in Enumerable.Range(row, size - row)
                select logarithm[row, column] * (row == column ? 1 : Math.Sqrt(2));
            Assert.All(expected.Zip(vector), pair => Assert.Equal(pair.First, pair.Second, 1e-6 + (1e-7 * Math.Abs(pair.First))));
        }
    }

    [Fact]
    public void The_fractions_are_the_logarithm_over_their_reach() => Assert.All(Enumerable.Range(-400, 801), step =>
    {
        double x = Math.Pow(LogFractions.Reach, step / 400.0);
        Assert.Equal(Math.Log(x), LogFractions.Constant + LogFractions.Terms.Sum(term => term.Weight / (x + term.Shift)), 3e-7);
    });

    [Fact]
    public void Warm_calls_allocate_nothing()
    {
        float[] window = Signals.Chain(19, 768).AverageReferenced().ToArray();
        var plan = new BandCovariancePlan(19, 768, 128, [Band.Alpha]);
        double[] covariance = new double[19 * 19], vector = new double[190];

        Assert.Equal(0, Allocations.WhenWarm(() => plan.Compute(window, covariance)));
        var space = new TangentSpace(covariance);
        Assert.Equal(0, Allocations.WhenWarm(() => space.Project(covariance, vector)));
        Approx.Equal(new double[190], vector, 1e-10);
    }

    [Theory]
    [InlineData(new double[] { 0, 0, 0, 0 }, "positive definite")]
    [InlineData(new double[] { 1, 2, 2, 1 }, "positive definite")]
    [InlineData(new double[] { 1, 0.5, 0, 1 }, "symmetric")]
    [InlineData(new double[] { 1, 0, 0, double.NaN }, "finite")]
    [InlineData(new double[] { double.PositiveInfinity, 0, 0, 1 }, "finite")]
    public void A_matrix_that_is_no_covariance_is_refused(double[] matrix, string message)
    {
        Assert.Contains(message, Assert.Throws<EegException>(() => new TangentSpace(matrix)).Message);
        Assert.Contains(message, Assert.Throws<EegException>(() => Project(new([1, 0, 0, 1]), matrix)).Message);
    }

    [Fact]
    public void Bands_and_sizes_that_do_not_fit_are_refused()
    {
        Assert.Contains("half the rate", Assert.Throws<EegException>(() => new BandCovariancePlan(2, 64, 64, [Band.Gamma])).Message);
        Assert.Contains("longer window", Assert.Throws<EegException>(() => new BandCovariancePlan(2, 16, 128, [Band.Theta])).Message);
        Assert.Throws<ArgumentException>(() => new TangentSpace([1, 0, 1]));
        Assert.Throws<ArgumentException>(() => TangentSpace.AtMeanOf([]));
        Assert.Throws<ArgumentException>(() => Project(new([1, 0, 0, 1]), [1]));
    }

    private static double[] Project(TangentSpace space, double[] covariance)
    {
        double[] vector = new double[space.Dimension];
        space.Project(covariance, vector);
        return vector;
    }
}
