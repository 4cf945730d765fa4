namespace Eeg.Signal;

/// <summary>One of the things that people rate.</summary>
/// <param name="Of">Its value; null where it was not asked.</param>
/// <param name="PlaceInQuadrant">Where its H or L stands in a label such as <c>HVLA</c>; null if it has none there.</param>
internal sealed record RatingScale(Func<Ratings, double?> Of, int? PlaceInQuadrant = null)
{
    public static RatingScale Valence { get; } = new(ratings => ratings.Valence, PlaceInQuadrant: 0);

    public static RatingScale Arousal { get; } = new(ratings => ratings.Arousal, PlaceInQuadrant: 2);

    public static RatingScale Dominance { get; } = new(ratings => ratings.Dominance);

    public static RatingScale Liking { get; } = new(ratings => ratings.Liking);

    public double? ValueIn(Trial trial) => Rated(trial) is { } ratings && Of(ratings) is { } value && double.IsFinite(value) ? value : null;

    public static Ratings? Rated(Trial trial) =>
        trial.Ratings is { } ratings && double.IsFinite(ratings.Valence + ratings.Arousal) ? ratings : null;
}

/// <summary>Whether a trial is high on a scale; null if that cannot be told.</summary>
internal delegate bool? RatingCut(Trial trial, RatingScale scale);

/// <summary>The ways to tell high ratings from low. Only a rating above the cut is high.</summary>
internal static class RatingCuts
{
    public static readonly string[] Quadrants = ["HVHA", "LVHA", "LVLA", "HVLA"];

    /// <summary>The middle of the scale. A trial with no ratings may still have a quadrant as its label.</summary>
    public static bool? AtMidpoint(Trial trial, RatingScale scale)
    {
        if (RatingScale.Rated(trial) is { } ratings)
            return IsAbove(scale.ValueIn(trial), ratings.Midpoint);

        string? quadrant = Array.Find(Quadrants, name => name.Equals(trial.Label, StringComparison.OrdinalIgnoreCase));
        return quadrant is not null && scale.PlaceInQuadrant is { } place ? quadrant[place] == 'H' : null;
    }

    public static RatingCut At(double threshold) => (trial, scale) => IsAbove(scale.ValueIn(trial), threshold);

    public static RatingCut AtOwnMedian(Dataset data, bool areTiesLow)
    {
        ILookup<string, Trial> people = data.Trials.ToLookup(trial => trial.Subject);
        return (trial, scale) =>
        {
            double[] own = [.. people[trial.Subject].Select(scale.ValueIn).OfType<double>()];
            double? rating = scale.ValueIn(trial);
            double? median = Median(own);
            if (areTiesLow || rating is null || rating != median)
                return IsAbove(rating, median);

            // Someone who always gives one rating has no sides, so the scale decides.
            int below = own.Count(value => value < median);
            int above = own.Count(value => value > median);
            return below + above == 0 ? AtMidpoint(trial, scale) : below > above;
        };
    }

    private static bool? IsAbove(double? rating, double? cut) => rating is null || cut is null ? null : rating > cut;

    private static double? Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? null : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
