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
    private readonly SymmetricEigen eigen, ofMean;
    private readonly AlignedMatrix matrix, halfWhitened;

    private TangentBatch(int channels)
    {
        this.channels = channels;
        logarithms = ILaneLogarithm.For(channels);
        (eigen, ofMean) = (new(channels), new(channels));
        (matrix, halfWhitened) = (eigen.Matrix, eigen.Vectors);
    }

    private int Cells => channels * channels;

    /// <summary>Writes what <see cref="TangentSpace.Project"/> would, to within 1e-6.</summary>
    /// <param name="roots">The <see cref="TangentSpace.InverseRoot"/> of each space.</param>
    /// <param name="covariances">The matrices.</param>
    /// <param name="vectors">Receives their projections.</param>
    public static void Project(ReadOnlySpan<AlignedMatrix> roots, ReadOnlySpan<float> covariances, Span<float> vectors)
    {
        using Pool<TangentBatch>.Lease lease = Rent(roots[0].Rows);
        lease.Item.ProjectAll(roots, covariances, vectors);
    }

    /// <summary>The same in the space at the matrices' own log-Euclidean mean.</summary>
    public static void ProjectAtMean(int channels, ReadOnlySpan<float> covariances, Span<float> vectors)
    {
        using Pool<TangentBatch>.Lease lease = Rent(channels);
        lease.Item.ProjectAll([lease.Item.InverseRootOfMean(covariances)], covariances, vectors);
    }

    /// <summary>Adds to the lower triangles of sums for <see cref="TangentSpace.AtMean"/>.</summary>
    public static void AddLogarithms(ReadOnlySpan<AlignedMatrix> sums, ReadOnlySpan<float> covariances)
    {
        using Pool<TangentBatch>.Lease lease = Rent(sums[0].Rows);
        TangentBatch batch = lease.Item;
        for (int index = 0; index < covariances.Length / batch.Cells; index++)
        {
            batch.TakeLogarithm(covariances, index, roots: []);
            sums[index % sums.Length].Add(batch.matrix);
        }
    }

    private static Pool<TangentBatch>.Lease Rent(int channels) =>
        ByChannels.GetOrAdd(channels, static size => new(() => new(size))).Rent();

    private void ProjectAll(ReadOnlySpan<AlignedMatrix> roots, ReadOnlySpan<float> covariances, Span<float> vectors)
    {
        int dimension = channels * (channels + 1) / 2;
        for (int index = 0; index < covariances.Length / Cells; index++)
        {
            TakeLogarithm(covariances, index, roots);
            WriteVector(vectors.Slice(index * dimension, dimension));
        }
    }

    // exp(-mean of log C / 2).
    private AlignedMatrix InverseRootOfMean(ReadOnlySpan<float> covariances)
    {
        int count = covariances.Length / Cells;
        ofMean.Matrix.Clear();
        for (int index = 0; index < count; index++)
        {
            TakeLogarithm(covariances, index, roots: []);
            ofMean.Matrix.Add(matrix);
        }

        Mirror(ofMean.Matrix);
        ofMean.Decompose();
        foreach (ref double value in ofMean.Values.AsSpan())
            value = Math.Exp(-value / (2 * count));
        ofMean.Recompose();
        return ofMean.Matrix;
    }

    private void Mirror(AlignedMatrix lower)
    {
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < row; column++)
                lower[column, row] = lower[row, column];
        }
    }

    /// <summary>Leaves one in the lower triangle of <see cref="matrix"/>. Asked in order, the first lane does the work of all.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void TakeLogarithm(ReadOnlySpan<float> covariances, int index, ReadOnlySpan<AlignedMatrix> roots)
    {
        int lane = index % logarithms.Lanes;
        if (lane == 0)
        {
            for (int other = 0; other < Math.Min(logarithms.Lanes, (covariances.Length / Cells) - index); other++)
            {
                Whiten(covariances, index + other, roots);
                logarithms.Load(other, matrix);
            }

            logarithms.Take();
        }

        if (logarithms.TryRead(lane, matrix))
            return;

        Whiten(covariances, index, roots);
        Mirror(matrix);
        eigen.TakeLogarithm();
    }

    /// <summary>Leaves M^-1/2 C M^-1/2 in the lower triangle of <see cref="matrix"/>, or C if there are no spaces.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Whiten(ReadOnlySpan<float> covariances, int index, ReadOnlySpan<AlignedMatrix> roots)
    {
        for (int row = 0; row < channels; row++)
            TensorPrimitives.ConvertChecked(covariances.Slice((index * Cells) + (row * channels), channels), matrix.Row(row));
        if (roots.IsEmpty)
            return;

        AlignedMatrix root = roots[index % roots.Length];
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
