namespace Eeg.Models.Tests;

public sealed class PairwiseTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(11)]
    [InlineData(16)]
    [InlineData(37)]
    [InlineData(2051)]
    public void Each_pair_matches_the_plain_sum_and_is_the_same_alone_as_in_a_matrix(int width)
    {
        ReadOnlyMemory<float>[] rows = Sklearn.Noise(53, width, 0.5f, seed: width).Rows();
        double[] alone = new double[1];
        foreach (PairMeasure measure in Enum.GetValues<PairMeasure>())
        {
            double[][] matrix = Pairwise<float>.Matrix(measure, rows, sum => sum, CancellationToken.None);
            foreach (var (i, j) in rows.Index().SelectMany(row => new[] { (row.Index, 0), (row.Index, 30), (52, row.Index) }))
            {
                double expected = rows[i].ToArray()
                    .Zip(rows[j].ToArray(), (a, b) => measure == PairMeasure.Product ? (double)a * b : Math.Pow(a - b, 2)).Sum();
                Pairwise<float>.Compute(measure, [rows[i]], [rows[j]], alone);
                Assert.Equal(expected, matrix[i][j], 2e-7 * width);
                Assert.Equal(matrix[i][j], alone[0]);
            }
        }
    }
}
