using System.Numerics;
using System.Runtime.CompilerServices;

namespace Eeg.Models;

/// <summary>Statistics of each feature over samples.</summary>
internal static class Columns
{
    public static ReadOnlyMemory<float>[] Rows(this SampleSet samples) => [.. samples.Select(sample => sample.Values)];

    public static double[] Means(ReadOnlyMemory<float>[] rows) => MeanPowers(rows, about: new double[rows[0].Length], isSquared: false);

    /// <summary>Divided by the number of rows.</summary>
    public static double[] Variances(ReadOnlyMemory<float>[] rows, double[] means) => MeanPowers(rows, means, isSquared: true);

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

    public static void Centre(FloatTable table, double[] means, CancellationToken token)
    {
        double[] ones = Array.ConvertAll(means, _ => 1.0);
        table.ForEachRow(row => Scale(table[row], means, ones, table[row]), token);
    }

    /// <summary>(values - means) factors, in double and rounded once. The result may replace the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(ReadOnlySpan<float> values, ReadOnlySpan<double> means, ReadOnlySpan<double> factors, Span<float> scaled)
    {
        int done = 0;
        for (; done <= values.Length - Vector<float>.Count; done += Vector<float>.Count)
        {
            int middle = done + Vector<double>.Count;
            Vector.Widen(new Vector<float>(values[done..]), out Vector<double> low, out Vector<double> high);
            low = (low - new Vector<double>(means[done..])) * new Vector<double>(factors[done..]);
            high = (high - new Vector<double>(means[middle..])) * new Vector<double>(factors[middle..]);
            Vector.Narrow(low, high).CopyTo(scaled[done..]);
        }

        for (; done < values.Length; done++)
            scaled[done] = (float)((values[done] - means[done]) * factors[done]);
    }

    public static double[] Centred(ReadOnlySpan<float> values, double[] means)
    {
        double[] centred = new double[means.Length];
        for (int index = 0; index < means.Length; index++)
            centred[index] = values[index] - means[index];
        return centred;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] MeanPowers(ReadOnlyMemory<float>[] rows, ReadOnlySpan<double> about, bool isSquared)
    {
        double[] sums = new double[about.Length];
        foreach (ReadOnlyMemory<float> row in rows)
        {
            ReadOnlySpan<float> values = row.Span;
            int done = 0;
            for (; done <= sums.Length - Vector<float>.Count; done += Vector<float>.Count)
            {
                int middle = done + Vector<double>.Count;
                Vector.Widen(new Vector<float>(values[done..]), out Vector<double> low, out Vector<double> high);
                low -= new Vector<double>(about[done..]);
                high -= new Vector<double>(about[middle..]);
                (new Vector<double>(sums, done) + (isSquared ? low * low : low)).CopyTo(sums, done);
                (new Vector<double>(sums, middle) + (isSquared ? high * high : high)).CopyTo(sums, middle);
            }

            for (; done < sums.Length; done++)
            {
                double offset = values[done] - about[done];
                sums[done] += isSquared ? offset * offset : offset;
            }
        }

        return Array.ConvertAll(sums, sum => sum / rows.Length);
    }
}
