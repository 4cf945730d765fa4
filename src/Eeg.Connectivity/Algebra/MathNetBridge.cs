using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Connectivity;

/// <summary>Copies between tables and Math.NET, which does the small sums outside hot loops.</summary>
internal static class MathNetBridge
{
    public static Matrix<double> ToMatrix(this View view, int rows, int columns)
    {
        Matrix<double> matrix = Matrix<double>.Build.Dense(rows, columns);
        for (int row = 0; row < rows; row++)
            matrix.SetRow(row, view.Row(row, columns).ToArray());
        return matrix;
    }

    public static Matrix<double> ToMatrix(this AlignedMatrix table) => table.From(0, 0).ToMatrix(table.Rows, table.Columns);

    public static void CopyTo(this Matrix<double> matrix, View view)
    {
        foreach ((int row, int column, double value) in matrix.EnumerateIndexed())
            view[row, column] = value;
    }

    public static AlignedMatrix ToTable(this Matrix<double> matrix)
    {
        var table = new AlignedMatrix(matrix.RowCount, matrix.ColumnCount);
        matrix.CopyTo(table);
        return table;
    }

    /// <summary>The lower Cholesky factor of a covariance, or null if a squared pivot is not above its floor.</summary>
    public static Matrix<double>? TryRoot(this Matrix<double> covariance, double[] floors)
    {
        AlignedMatrix table = covariance.ToTable();
        return Cholesky.TryFactor(table, table.Rows, floors) ? table.ToMatrix().UpperTriangle().Transpose() : null;
    }
}
