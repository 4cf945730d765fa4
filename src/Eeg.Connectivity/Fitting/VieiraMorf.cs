using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity;

/// <summary>
/// The multichannel lattice. Each lag's reflection comes from the normalised correlation of the forward and backward errors,
/// whose singular values are below 1, so the model is stable.
/// </summary>
internal sealed class VieiraMorf(NormalEquations equations, NullSpace empty, MvarParameters model)
{
    private const double LeastPivot = 1e-13;

    private readonly List<AlignedMatrix> signals = [];

    public void Clear() => signals.Clear();

    /// <summary>Keeps the stretch that the equations were just given.</summary>
    public void Add(SignalSlice signal) => signals.Add(signal.ByTime(equations.Mean));

    /// <summary>Fills in the model, and returns the ridge that had to be added.</summary>
    public double Solve()
    {
        if (empty.Count == model.Channels)
        {
            model.Noise.Clear();
            for (int lag = 1; lag <= model.Order; lag++)
                model.Polynomial.Row(lag).Clear();
            return 0;
        }

        double ridge = 0;
        while (!TrySolve(empty.Complement(), ridge))
            ridge = Regularisation.Raise(ridge, 10 * LeastPivot);
        return ridge;
    }

    private bool TrySolve(Matrix<double> basis, double ridge)
    {
        int rank = basis.ColumnCount;
        AlignedMatrix reduce = (Matrix<double>.Build.DenseOfDiagonalArray(equations.Scale) * basis).ToTable();
        AlignedMatrix[] forward = [.. signals.Select(signal => Times(signal, reduce))];
        AlignedMatrix[] backward = [.. signals.Select(signal => Times(signal, reduce))];
        Matrix<double> forwardNoise = Moment(forward, 0, forward, 0, 0), backwardNoise = forwardNoise;
        Matrix<double> loading = Matrix<double>.Build.DenseOfDiagonalVector(ridge * forwardNoise.Diagonal());
        double[] floors = [.. LeastPivot * forwardNoise.Diagonal()];
        Matrix<double>[] ahead = [], behind = [];
        for (int lag = 1; lag <= model.Order; lag++)
        {
            // Row t of the backward errors belongs to time t + lag - 1, so it pairs with row t + lag of the forward ones.
            if ((Moment(forward, lag, forward, lag, lag) + loading).TryRoot(floors) is not { } forwardSeen
                || (Moment(backward, 0, backward, 0, lag) + loading).TryRoot(floors) is not { } backwardSeen
                || (forwardNoise + loading).TryRoot(floors) is not { } forwardRoot
                || (backwardNoise + loading).TryRoot(floors) is not { } backwardRoot)
            {
                return false;
            }

            Matrix<double> correlation =
                forwardSeen.Inverse() * Moment(forward, lag, backward, 0, lag) * backwardSeen.Inverse().Transpose();
            Matrix<double> forwardStep = forwardRoot * correlation, backwardStep = backwardRoot.TransposeAndMultiply(correlation);
            Matrix<double> a = forwardStep * backwardRoot.Inverse(), b = backwardStep * forwardRoot.Inverse();
            forwardNoise = forwardNoise + loading - forwardStep.TransposeAndMultiply(forwardStep);
            backwardNoise = backwardNoise + loading - backwardStep.TransposeAndMultiply(backwardStep);
            (ahead, behind) = (Extend(ahead, behind, a), Extend(behind, ahead, b));
            foreach ((AlignedMatrix f, AlignedMatrix g) in forward.Zip(backward))
                Reflect(f.From(lag, 0), g, a.Transpose().ToTable(), b.Transpose().ToTable(), f.Rows - lag, rank);
        }

        for (int lag = 1; lag <= model.Order; lag++)
            (-basis * ahead[lag - 1].TransposeAndMultiply(basis)).CopyTo(model.Lag(lag));
        (basis * forwardNoise.TransposeAndMultiply(basis)).CopyTo(model.Noise);
        return true;
    }

    // Levinson's step from one order to the next.
    private static Matrix<double>[] Extend(Matrix<double>[] own, Matrix<double>[] other, Matrix<double> reflection) =>
        [.. own.Select((matrix, index) => matrix - (reflection * other[^(index + 1)])), reflection];

    private static AlignedMatrix Times(AlignedMatrix signal, AlignedMatrix mixing)
    {
        var mixed = new AlignedMatrix(signal.Rows, mixing.Columns);
        Product.Set(mixed, signal, mixing, signal.Rows, mixing.Columns, mixing.Rows);
        return mixed;
    }

    // The mean product of rows, over all stretches, each shortened by the lag.
    private static Matrix<double> Moment(AlignedMatrix[] left, int leftRow, AlignedMatrix[] right, int rightRow, int lag)
    {
        var sum = new AlignedMatrix(left[0].Columns, left[0].Columns);
        foreach ((AlignedMatrix first, AlignedMatrix second) in left.Zip(right))
            Product.Add(sum, first.From(leftRow, 0).Transposed, second.From(rightRow, 0), sum.Rows, sum.Rows, first.Rows - lag);
        return sum.ToMatrix() / left.Sum(table => table.Rows - lag);
    }

    private static void Reflect(View forward, View backward, AlignedMatrix a, AlignedMatrix b, int rows, int rank)
    {
        var before = new AlignedMatrix(Math.Min(rows, LagBlock.Batch), rank);
        for (int first = 0; first < rows; first += before.Rows)
        {
            int count = Math.Min(before.Rows, rows - first);
            for (int row = 0; row < count; row++)
                forward.Row(first + row, rank).CopyTo(before.Row(row));
            Product.Subtract(forward.From(first, 0), backward.From(first, 0), a, count, rank, rank);
            Product.Subtract(backward.From(first, 0), before, b, count, rank, rank);
        }
    }
}
