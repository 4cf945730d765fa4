using System.Globalization;

namespace Eeg.Signal;

/// <summary>
/// Turns a trial's ratings or label into a class. A rating is high only above the middle of its scale, or above another cut if one is set.
/// A trial without ratings, but labelled with a quadrant such as <c>HVLA</c>, serves the valence, arousal and quadrant schemes too.
/// </summary>
public sealed class EmotionScheme
{
    private const string Neutral = "neutral";
    private const string WithNeutral = "quadrants-neutral";
    private const string Median = "median";

    private readonly Func<Trial, string?> classify;

    /// <summary>Makes a scheme of your own.</summary>
    /// <param name="name">What results call it.</param>
    /// <param name="classes">The classes in order; or none, to take those that occur, in alphabetical order.</param>
    /// <param name="classify">A trial's class, or null to leave the trial out.</param>
    public EmotionScheme(string name, IReadOnlyList<string> classes, Func<Trial, string?> classify)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(classify);
        Name = name;
        Classes = [.. classes.Distinct()];
        this.classify = classify;
    }

    /// <summary>The data set's own labels.</summary>
    public static EmotionScheme Labels { get; } = new("labels", [], trial => trial.Label);

    /// <summary>Low and high valence.</summary>
    public static EmotionScheme Valence { get; } = LowAndHigh("valence", RatingScale.Valence);

    /// <summary>Low and high arousal.</summary>
    public static EmotionScheme Arousal { get; } = LowAndHigh("arousal", RatingScale.Arousal);

    /// <summary>Low and high dominance, for the trials where it was asked.</summary>
    public static EmotionScheme Dominance { get; } = LowAndHigh("dominance", RatingScale.Dominance);

    /// <summary>Low and high liking, for the trials where it was asked.</summary>
    public static EmotionScheme Liking { get; } = LowAndHigh("liking", RatingScale.Liking);

    /// <summary>HVHA (high valence, high arousal), LVHA, LVLA and HVLA.</summary>
    public static EmotionScheme Quadrants { get; } = WithCut("quadrants", RatingCuts.Quadrants, QuadrantOf);

    /// <summary>Low, middle and high valence, cut at the thirds of the scale: above 11/3 and above 19/3 on 1 to 9.</summary>
    public static EmotionScheme ValenceThirds { get; } = new("valence-thirds", ["low", "middle", "high"], ThirdOf);

    /// <summary>What results call it.</summary>
    public string Name { get; }

    /// <summary>The classes in order; empty when they are taken from the data.</summary>
    public IReadOnlyList<string> Classes { get; }

    // Set where the cut between low and high can be moved.
    private Func<Trial, RatingCut, string?>? ClassifyByCut { get; init; }

    // Set where the cut depends on the data.
    private Func<Dataset, bool, EmotionScheme>? Settle { get; init; }

    /// <summary>
    /// The quadrants, and <c>neutral</c> where the two ratings lie within <paramref name="radius"/> of the middle of the plane.
    /// </summary>
    public static EmotionScheme QuadrantsNeutral(double radius = 0)
    {
        if (!(radius >= 0))
            throw new ArgumentException(Invariant($"The neutral radius is {radius}; it must be 0 or more."), nameof(radius));

        bool IsNeutral(Trial trial) => RatingScale.Rated(trial) is { } ratings
            && double.Hypot(ratings.Valence - ratings.Midpoint, ratings.Arousal - ratings.Midpoint) <= radius;
        string name = radius == 0 ? WithNeutral : Invariant($"{WithNeutral}:{radius}");
        return new EmotionScheme(name, [.. Quadrants.Classes, Neutral], trial => IsNeutral(trial) ? Neutral : Quadrants.Classify(trial));
    }

    /// <summary>
    /// The built-in scheme with this <see cref="Name"/>. A cut or a neutral radius follows a colon, as in <c>valence:6</c>,
    /// <c>liking:median</c> or <c>quadrants-neutral:0.5</c>.
    /// </summary>
    public static EmotionScheme Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        EmotionScheme[] known = [Labels, Valence, Arousal, Quadrants, QuadrantsNeutral(), ValenceThirds, Dominance, Liking];
        string[] words = name.Trim().ToLowerInvariant().Split(':');
        EmotionScheme? plain = Array.Find(known, scheme => scheme.Name == words[0]);
        bool hasNumber = double.TryParse(words[^1], NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return (plain, words) switch
        {
            (not null, [_]) => plain,
            (_, [WithNeutral, _]) when hasNumber => QuadrantsNeutral(number),
            ({ ClassifyByCut: not null }, [_, Median]) => plain.CutAtOwnMedian(),
            ({ ClassifyByCut: not null }, [_, _]) when hasNumber => plain.CutAt(number),
            _ => throw new FormatException(
                $"'{name}' is no label scheme. Choose from: {string.Join(", ", known.Select(scheme => scheme.Name))}. "
                + "A rating or the quadrants can take a cut, as in valence:6 or valence:median."),
        };
    }

    /// <summary>The scheme with only ratings above <paramref name="threshold"/> as high. Trials without ratings are left out.</summary>
    /// <exception cref="InvalidOperationException">It is not a scheme of one rating or of the quadrants.</exception>
    public EmotionScheme CutAt(double threshold)
    {
        Ensure.That(threshold, double.IsFinite(threshold), "a number");
        return Recut(Invariant($"{threshold}"), RatingCuts.At(threshold));
    }

    /// <summary>
    /// The scheme with only ratings above each person's own median as high, which evens out how people use a scale. Ratings at the
    /// median join the side that leaves the two more even. Outside a study, call <see cref="For"/> before classifying.
    /// </summary>
    /// <exception cref="InvalidOperationException">It is not a scheme of one rating or of the quadrants.</exception>
    public EmotionScheme CutAtOwnMedian()
    {
        EmotionScheme unsettled =
            Recut(Median, (_, _) => throw new InvalidOperationException("The medians need the data: call For first."));
        return new EmotionScheme(unsettled.Name, Classes, unsettled.classify)
        {
            Settle = (data, areTiesLow) => Recut(Median, RatingCuts.AtOwnMedian(data, areTiesLow)),
        };
    }

    /// <summary>The scheme with each person's median settled from a data set, if it needs that. Studies do this themselves.</summary>
    public EmotionScheme For(Dataset data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Settle?.Invoke(data, false) ?? this;
    }

    /// <summary>The trial's class, or null when it lacks what this scheme needs.</summary>
    /// <exception cref="EegException">A scheme of your own gave a class that it does not list.</exception>
    public string? Classify(Trial trial)
    {
        string? name = classify(trial);
        if (name is not null && Classes.Count > 0 && !Classes.Contains(name))
        {
            throw new EegException(
                $"The scheme {Name} puts {trial} in '{name}', which is not among its classes: {string.Join(", ", Classes)}.");
        }

        return name;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The same as releases up to 0.2.0 had it, where a rating at the median was always low.</summary>
    internal EmotionScheme ForAsInRelease2(Dataset data) => Settle?.Invoke(data, true) ?? this;

    private static EmotionScheme WithCut(string name, string[] classes, Func<Trial, RatingCut, string?> classify) =>
        new(name, classes, trial => classify(trial, RatingCuts.AtMidpoint)) { ClassifyByCut = classify };

    private static EmotionScheme LowAndHigh(string name, RatingScale scale) =>
        WithCut(name, ["low", "high"], (trial, cut) => cut(trial, scale) switch { true => "high", false => "low", null => null });

    private static string? QuadrantOf(Trial trial, RatingCut cut)
    {
        if (cut(trial, RatingScale.Valence) is not { } isPleasant || cut(trial, RatingScale.Arousal) is not { } isAroused)
            return null;
        return $"{(isPleasant ? 'H' : 'L')}V{(isAroused ? 'H' : 'L')}A";
    }

    private static string? ThirdOf(Trial trial)
    {
        if (RatingScale.Rated(trial) is not { } ratings)
            return null;
        if (ratings.Valence > (1 + (2 * ratings.Maximum)) / 3)
            return "high";
        return ratings.Valence > (2 + ratings.Maximum) / 3 ? "middle" : "low";
    }

    private EmotionScheme Recut(string suffix, RatingCut cut)
    {
        if (ClassifyByCut is not { } classifyByCut)
            throw new InvalidOperationException($"The scheme {Name} has no cut between low and high to move.");
        return new EmotionScheme($"{Name}:{suffix}", Classes, trial => classifyByCut(trial, cut));
    }
}
