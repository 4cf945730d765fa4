using System.Numerics;
using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// Stands in for a few bad electrodes, by spherical splines. A spline alone is an exact mixture of the others, which no real electrode is,
/// and covariances would show that as a large change. So each estimate also gets what a neighbour's own spline leaves unexplained, played
/// backwards: that has the size and spectrum of an electrode's own part, and is unrelated to the rest.
/// </summary>
internal sealed class ElectrodeEstimator(IReadOnlyList<Channel> electrodes)
{
    private const double MostBadShare = 0.25;
    private const int Neighbours = 3;
    private const int FewestGoodNeighbours = 2;

    // Far more than for a dense cap, since a headset's few electrodes would otherwise magnify each other's noise.
    private const double Smoothing = 1e-3;

    private (string[] Bad, StandIn[] StandIns) latest = ([], []);

    public static void EnsureOneCanBeSpared(IReadOnlyList<string> names)
    {
        int placed = names.Count(name => new Channel(name, rate: 1, []).Position is not null);
        if (placed <= SphericalSpline.FewestSources)
        {
            throw new EegException($"Estimating an electrode needs {SphericalSpline.FewestSources} others at known places, "
                + $"and this recogniser has {placed} in all.");
        }
    }

    public bool CanDoWithout(IReadOnlyCollection<string> bad)
    {
        if (bad.Count > MostBadShare * electrodes.Count || Sources(bad).Length < SphericalSpline.FewestSources)
            return false;

        Channel[] placed = Sources(bad: []);
        int GoodNeighboursOf(Channel target) =>
            ByDistance(placed, target).Where(other => other != target).Take(Neighbours).Count(other => !bad.Contains(other.Name));
        return electrodes.Where(channel => bad.Contains(channel.Name))
            .All(target => target.Position is not null && GoodNeighboursOf(target) >= FewestGoodNeighbours);
    }

    /// <summary>Replaces the bad electrodes of a filtered signal.</summary>
    public Recording Estimate(Recording signal, IReadOnlyList<string> bad)
    {
        if (!latest.Bad.SequenceEqual(bad))
            latest = ([.. bad], PlanStandIns(bad));

        var byName = signal.Channels.ToDictionary(channel => channel.Name);
        float[] Mix(IEnumerable<(string Name, float Weight)> weights)
        {
            float[] sum = new float[signal.Channels[0].Length];
            foreach (var (name, weight) in weights)
                TensorPrimitives.MultiplyAdd(byName[name].Samples.Span, weight, sum, sum);
            return sum;
        }

        foreach (StandIn standIn in latest.StandIns)
        {
            float[] ownPart = Mix(standIn.Unexplained);
            Array.Reverse(ownPart);
            TensorPrimitives.Add(ownPart, Mix(standIn.Spline), ownPart);
            byName[standIn.Name] = byName[standIn.Name].WithSamples(ownPart);
        }

        return signal.WithChannels(signal.Channels.Select(channel => byName[channel.Name]));
    }

    private static IEnumerable<Channel> ByDistance(IEnumerable<Channel> channels, Channel from) =>
        channels.OrderBy(channel => Vector3.Distance(channel.Position!.Value, from.Position!.Value));

    private static (string Name, float Weight)[] SplineOf(Channel target, Channel[] sources) =>
        [.. sources.Zip(SphericalSpline.WeightsFrom(sources, Smoothing)(target), (source, weight) => (source.Name, (float)weight))];

    private Channel[] Sources(IReadOnlyCollection<string> bad) =>
        [.. electrodes.Where(channel => channel.Position is not null && !bad.Contains(channel.Name))];

    private StandIn[] PlanStandIns(IReadOnlyList<string> bad)
    {
        Channel[] sources = Sources(bad);
        List<Channel> unused = [.. sources];
        List<StandIn> standIns = [];
        foreach (Channel target in electrodes.Where(channel => bad.Contains(channel.Name)))
        {
            Channel donor = ByDistance(unused, target).First();
            unused.Remove(donor);
            var explained = SplineOf(donor, [.. sources.Where(source => source != donor)]);
            (string, float)[] unexplained = [(donor.Name, 1), .. explained.Select(part => (part.Name, -part.Weight))];
            standIns.Add(new StandIn(target.Name, SplineOf(target, sources), unexplained));
        }

        return [.. standIns];
    }

    private sealed record StandIn(string Name, (string Name, float Weight)[] Spline, (string Name, float Weight)[] Unexplained);
}
