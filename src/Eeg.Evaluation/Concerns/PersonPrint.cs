using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Evaluation;

/// <summary>A trial's covariances in three bands, which differ far more between people than between one person's states.</summary>
internal sealed class PersonPrint
{
    private const int MostChannels = 32;

    private static readonly Range[] Bands = [4..8, 8..13, 13..30];

    private readonly float[][] covariances;

    public PersonPrint(TrialGlance trial)
    {
        // Choosing by a hash of the name takes mostly the same channels from recordings whose sets or orders differ.
        GlancedChannel[] chosen =
        [
            .. trial.Eeg.Where(own => own.Channel.Rate == trial.Eeg[0].Channel.Rate).DistinctBy(own => own.Channel.StandardName)
                .OrderBy(own => Seeds.Derive(0, own.Channel.StandardName)).Take(MostChannels),
        ];
        Channels = [.. chosen.Select(own => own.Channel.StandardName)];
        covariances = Array.ConvertAll(Bands, band =>
        {
            float[][] rows = Array.ConvertAll(chosen, own => own.Within(band));
            return rows.SelectMany((row, index) => rows.Take(index + 1).Select(other => TensorPrimitives.Dot(row, other) / row.Length))
                .ToArray();
        });
    }

    public List<string> Channels { get; }

    /// <summary>The logarithms of the matrices of some channels, each without its overall size, end to end; null if one is flat.</summary>
    public double[]? LogarithmsOf(IReadOnlyList<string> channels)
    {
        int[] places = [.. channels.Select(name => Channels.IndexOf(name))];
        List<double> values = [];
        foreach (float[] triangle in covariances)
        {
            double At(int first, int second) => first < second ? At(second, first) : triangle[(first * (first + 1) / 2) + second];
            var matrix = Matrix<double>.Build.Dense(places.Length, places.Length, (row, column) => At(places[row], places[column]));
            double floor = 1e-3 * matrix.Trace() / places.Length;
            if (!(floor > 0 && double.IsFinite(floor)))
                return null;

            var eigen = matrix.Evd(Symmetricity.Symmetric);
            Matrix<double> logs =
                Matrix<double>.Build.DenseOfDiagonalVector(eigen.D.Diagonal().Map(value => Math.Log(Math.Max(0, value) + floor)));
            logs -= logs.Trace() / places.Length * Matrix<double>.Build.DenseIdentity(places.Length);
            values.AddRange((eigen.EigenVectors * logs).TransposeAndMultiply(eigen.EigenVectors).Enumerate());
        }

        return [.. values];
    }
}
