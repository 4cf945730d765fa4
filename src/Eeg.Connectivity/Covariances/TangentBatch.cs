using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// The work of <see cref="TangentSpace"/> on many covariances in single precision, several at a time. They lie one after another,
/// and take turns at a list of spaces or sums, as the bands of windows do. They must be symmetric.
/// </summary>
internal sealed class TangentBatch
{
    private const int RowsAtOnce = 4;

    private static readonly ConcurrentDictionary<int, Pool<TangentBatch>> ByChannels = [];

    private readonly int channels;
    private readonly ILaneLogarithm logarithms;
    private readonly SymmetricEigen eigen;
    private readonly AlignedMatrix matrix, halfWhitened;

    private TangentBatch(int channels)
    {
        this.channels = channels;
        logarithms = ILaneLogarithm.For(channels);
        eigen = new SymmetricEigen(channels);
        (matrix, halfWhitened) = (eigen.Matrix, eigen.Vectors);
    }

    private int Cells => channels * channels;

    /// <summary>Writes what <see cref="TangentSpace.Project"/> would, to within 1e-6.</summary>
    public static void Project(ReadOnlySpan<TangentSpace> spaces, ReadOnlySpan<float> covariances, Span<float> vectors)
    {
        using Pool<TangentBatch>.Lease lease = Rent(spaces[0].Channels);
        TangentBatch batch = lease.Item;
        int dimension = spaces[0].Dimension;
        for (int index = 0; index < covariances.Length / batch.Cells; index++)
        {
            batch.TakeLogarithm(covariances, index, spaces);
            batch.WriteVector(vectors.Slice(index * dimension, dimension));
        }
    }

    /// <summary>Adds to the lower triangles of sums for <see cref="TangentSpace.AtMean"/>.</summary>
    public static void AddLogarithms(ReadOnlySpan<AlignedMatrix> sums, ReadOnlySpan<float> covariances)
    {
        using Pool<TangentBatch>.Lease lease = Rent(sums[0].Rows);
        TangentBatch batch = lease.Item;
        for (int index = 0; index < covariances.Length / batch.Cells; index++)
        {
            batch.TakeLogarithm(covariances, index, spaces: []);
            sums[index % sums.Length].Add(batch.matrix);
        }
    }

    private static Pool<TangentBatch>.Lease Rent(int channels) =>
        ByChannels.GetOrAdd(channels, static size => new(() => new(size))).Rent();

    /// <summary>Leaves one in the lower triangle of <see cref="matrix"/>. Asked in order, the first lane does the work of all.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void TakeLogarithm(ReadOnlySpan<float> covariances, int index, ReadOnlySpan<TangentSpace> spaces)
    {
        int lane = index % logarithms.Lanes;
        if (lane == 0)
        {
            for (int other = 0; other < Math.Min(logarithms.Lanes, (covariances.Length / Cells) - index); other++)
            {
                Whiten(covariances, index + other, spaces);
                logarithms.Load(other, matrix);
            }

            logarithms.Take();
        }

        if (logarithms.TryRead(lane, matrix))
            return;

        Whiten(covariances, index, spaces);
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < row; column++)
                matrix[column, row] = matrix[row, column];
        }

        eigen.TakeLogarithm();
    }

    /// <summary>Leaves M^-1/2 C M^-1/2 in the lower triangle of <see cref="matrix"/>, or C if there are no spaces.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Whiten(ReadOnlySpan<float> covariances, int index, ReadOnlySpan<TangentSpace> spaces)
    {
        for (int row = 0; row < channels; row++)
            TensorPrimitives.ConvertChecked(covariances.Slice((index * Cells) + (row * channels), channels), matrix.Row(row));
        if (spaces.IsEmpty)
            return;

        AlignedMatrix root = spaces[index % spaces.Length].InverseRoot;
        Product.Set(halfWhitened, root, matrix, channels, channels, channels);
        for (int top = 0; top < channels; top += RowsAtOnce)
        {
            int rows = Math.Min(RowsAtOnce, channels - top);
            Product.Set(matrix.From(top, 0), halfWhitened.From(top, 0), root, rows, columns: top + rows, channels);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void WriteVector(Span<float> vector)
    {
        View upper = matrix.From(0, 0).Transposed;
        for (int row = 0, index = 0; row < channels; row++)
        {
            vector[index++] = (float)upper[row, row];
            for (int column = row + 1; column < channels; column++)
                vector[index++] = (float)(Math.Sqrt(2) * upper[row, column]);
        }
    }
}
