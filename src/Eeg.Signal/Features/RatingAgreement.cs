using MathNet.Numerics.Statistics;

namespace Eeg.Signal;

/// <summary>
/// How well an index follows ratings. Each figure is worked out per person, and given as its mean and SD (divided by N) over people.
/// </summary>
/// <param name="Name">The index, such as <c>frontal.hayfa.valence</c>.</param>
/// <param name="MeanAbsoluteError">In points of the rating scale.</param>
/// <param name="MeanSquaredError">In squared points.</param>
/// <param name="Correlation">Pearson's r.</param>
public sealed record RatingAgreement(
    string Name, (double Mean, double Sd) MeanAbsoluteError,
    (double Mean, double Sd) MeanSquaredError, (double Mean, double Sd) Correlation)
{
    internal static RatingAgreement Of(string name, IEnumerable<(string Subject, double Value, double Rating, double Maximum)> trials)
    {
        List<double> absolute = [], squared = [], correlations = [];
        foreach (var person in trials.GroupBy(trial => trial.Subject))
        {
            double[] values = [.. person.Select(trial => trial.Value)], ratings = [.. person.Select(trial => trial.Rating)];
            double lowest = values.Min(), range = values.Max() - lowest;
            if (!(range > 0 && ratings.Max() > ratings.Min() && ratings.All(double.IsFinite)))
            {
                throw new EegException(
                    $"{name} cannot be compared for subject {person.Key}: it and the ratings must both vary. Leave that person out.");
            }

            double[] errors = [.. person.Select(trial => 1 + ((trial.Value - lowest) / range * (trial.Maximum - 1)) - trial.Rating)];
            absolute.Add(errors.Average(Math.Abs));
            squared.Add(errors.Average(error => error * error));
            correlations.Add(MathNet.Numerics.Statistics.Correlation.Pearson(values, ratings));
        }

        static (double, double) Summary(List<double> people) => (people.Average(), people.PopulationStandardDeviation());
        return new(name, Summary(absolute), Summary(squared), Summary(correlations));
    }
}
