using System.Numerics;

namespace Eeg.Models;

/// <summary>Statistics of each feature over samples.</summary>
internal static class Columns
{
    public static ReadOnlyMemory<float>[] Rows(this SampleSet samples) => [.. samples.Select(sample => sample.Values)];

    public static double[] Means(ReadOnlyMemory<float>[] rows)
    {
        double[] sums = new double[rows[0].Length];
        foreach (ReadOnlyMemory<float> row in rows)
        {
            ReadOnlySpan<float> values = row.Span;
            for (int index = 0; index < sums.Length; index++)
                sums[index] += values[index];
        }

        return Array.ConvertAll(sums, sum => sum / rows.Length);
    }

    /// <summary>Divided by the number of rows.</summary>
    public static double[] Variances(ReadOnlyMemory<float>[] rows, double[] means)
    {
        double[] sums = new double[means.Length];
        foreach (ReadOnlyMemory<float> row in rows)
        {
            ReadOnlySpan<float> values = row.Span;
            for (int index = 0; index < sums.Length; index++)
                sums[index] += (values[index] - means[index]) * (values[index] - means[index]);
        }

        return Array.ConvertAll(sums, sum => sum / rows.Length);
    }

    /// <summary>Divided by the number of rows.</summary>
    public static double[][] Covariance(ReadOnlyMemory<float>[] rows, double[] means, CancellationToken token)
    {
        double[][] columns = [.. means.Select(_ => new double[rows.Length])];
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<float> values = rows[row].Span;
            for (int index = 0; index < means.Length; index++)
                columns[index][row] = values[index] - means[index];
        }

        return Pairwise<double>.Matrix(PairMeasure.Product, [.. columns], sum => sum / rows.Length, token);
    }

    public static ReadOnlyMemory<float>[] Centred(ReadOnlyMemory<float>[] rows, double[] means) =>
        [.. rows.Select(row => Array.ConvertAll(Centred(row.Span, means), value => (float)value))];

    /// <summary>Subtracts in double, and rounds once.</summary>
    public static void Centre(ReadOnlySpan<float> values, ReadOnlySpan<double> means, Span<float> centred)
    {
        int done = 0;
        for (; done <= values.Length - Vector<float>.Count; done += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(values[done..]), out Vector<double> low, out Vector<double> high);
            low -= new Vector<double>(means[done..]);
            high -= new Vector<double>(means[(done + Vector<double>.Count)..]);
            Vector.Narrow(low, high).CopyTo(centred[done..]);
        }

        for (; done < values.Length; done++)
            centred[done] = (float)(values[done] - means[done]);
    }

    public static double[] Centred(ReadOnlySpan<float> values, double[] means)
    {
        double[] centred = new double[means.Length];
        for (int index = 0; index < means.Length; index++)
            centred[index] = values[index] - means[index];
        return centred;
    }
}
