namespace Eeg.Emotion;

/// <summary>
/// A point on the plane of valence and arousal: the mean of the quadrants' corners, weighed by their scores. A point near the middle means
/// doubt, or a neutral class, and not a mild feeling.
/// </summary>
public sealed class AffectPoint
{
    private AffectPoint(double valence, double arousal) => (Valence, Arousal) = (valence, arousal);

    /// <summary>From -1, surely unpleasant, to 1, surely pleasant.</summary>
    public double Valence { get; }

    /// <summary>From -1, surely calm, to 1, surely aroused.</summary>
    public double Arousal { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"valence {Valence:+0.00;-0.00}, arousal {Arousal:+0.00;-0.00}");

    /// <summary>Null unless the classes include the four quadrants.</summary>
    internal static AffectPoint? Of(IReadOnlyDictionary<string, float> scores)
    {
        var byQuadrant = scores.ToLookup(score => score.Key.ToUpperInvariant(), score => (double)score.Value);
        if (!RatingCuts.Quadrants.All(byQuadrant.Contains))
            return null;

        double Along(RatingScale scale) => RatingCuts.Quadrants.Sum(quadrant =>
            quadrant[scale.PlaceInQuadrant!.Value] == 'H' ? byQuadrant[quadrant].Sum() : -byQuadrant[quadrant].Sum());
        return new AffectPoint(Along(RatingScale.Valence), Along(RatingScale.Arousal));
    }
}
