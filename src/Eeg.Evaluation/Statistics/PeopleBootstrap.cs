using MathNet.Numerics.Statistics;

namespace Eeg.Evaluation;

/// <summary>Percentile intervals that resample people, since the windows of one person are not independent.</summary>
internal static class PeopleBootstrap
{
    private const int Resamples = 10_000;

    public static Interval? Accuracy(IReadOnlyList<ConfusionMatrix> people, int seed) =>
        Mean([.. people.Select(person => (person.Accuracy, (double)person.Total))], seed);

    public static Interval? Mean(IReadOnlyList<(double Value, double Weight)> people, int seed)
    {
        if (people.Count < 2)
            return null;

        var random = new Random(Seeds.Derive(seed, "bootstrap"));
        double[] means = new double[Resamples];
        foreach (ref double mean in means.AsSpan())
        {
            double sum = 0, weights = 0;
            for (int draw = 0; draw < people.Count; draw++)
            {
                var (value, weight) = people[random.Next(people.Count)];
                (sum, weights) = (sum + (value * weight), weights + weight);
            }

            mean = sum / weights;
        }

        return new(means.QuantileCustom(0.025, QuantileDefinition.R7), means.QuantileCustom(0.975, QuantileDefinition.R7));
    }
}
