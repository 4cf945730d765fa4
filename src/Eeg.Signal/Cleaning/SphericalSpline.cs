using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>Spherical splines (Perrin et al. 1989), with MNE's settings.</summary>
internal static class SphericalSpline
{
    public const int FewestSources = 4;
    private const int Stiffness = 4;
    private const int Terms = 50;
    private const double Smoothing = 1e-5;

    /// <summary>Replaces <paramref name="targets"/> with estimates from the other electrodes.</summary>
    public static IEnumerable<Channel> Interpolate(Recording recording, IReadOnlyList<Channel> targets)
    {
        if (targets.FirstOrDefault(target => target.Position is null) is { } unplaced)
        {
            throw new EegException(
                $"Channel {unplaced.Name} has no known place on the scalp, so it cannot be interpolated. Drop it instead.");
        }
        Channel[] sources = [.. recording.Channels.Where(channel => channel.Position is not null && !targets.Contains(channel))];
        if (sources.Length < FewestSources)
        {
            throw new EegException(
                $"Interpolation needs {FewestSources} good electrodes, but {sources.Length} are left. Drop the bad ones instead.");
        }
        int length = new Recording([.. sources, .. targets]).Length;
        new Recording(sources).EnsureFinite();

        Func<Channel, double[]> weightsFor = WeightsFrom(sources);
        return recording.Channels.Select(channel =>
        {
            if (!targets.Contains(channel))
                return channel;
            double[] sum = new double[length];
            foreach (var (source, weight) in sources.Zip(weightsFor(channel)))
                TensorPrimitives.MultiplyAdd<double>(source.ToDoubles(), weight, sum, sum);
            return channel.WithSamples(Array.ConvertAll(sum, value => (float)value));
        });
    }

    /// <summary>What gives the weight of each source in the estimate of another electrode. The weights sum to 1.</summary>
    public static Func<Channel, double[]> WeightsFrom(IReadOnlyList<Channel> sources, double smoothing = Smoothing)
    {
        // The last row and column hold the constant term, and make the spline's coefficients sum to 0.
        int count = sources.Count;
        var system = Matrix<double>.Build.Dense(count + 1, count + 1, (row, column) => row == count || column == count
            ? (row == column ? 0 : 1)
            : Basis(sources[row], sources[column]) + (row == column ? smoothing : 0)).LU();
        return target => [.. system.Solve(Vector<double>.Build.Dense([.. sources.Select(source => Basis(target, source)), 1])).Take(count)];
    }

    // The sum over n of (2n + 1) Pn(cos angle) / (4 pi (n (n + 1))^m), with Legendre's Pn from Bonnet's recursion.
    private static double Basis(Channel first, Channel second)
    {
        double cosine = TensorPrimitives.CosineSimilarity<double>(Place(first), Place(second));
        double sum = 0, previous = 1, legendre = cosine;
        for (int n = 1; n <= Terms; n++)
        {
            sum += ((2 * n) + 1) * legendre / Math.Pow(n * (n + 1), Stiffness);
            (previous, legendre) = (legendre, ((((2 * n) + 1) * cosine * legendre) - (n * previous)) / (n + 1));
        }

        return sum / (4 * Math.PI);
    }

    private static double[] Place(Channel channel) => [channel.Position!.Value.X, channel.Position.Value.Y, channel.Position.Value.Z];
}
