using System.Globalization;

namespace Eeg.Signal;

/// <summary>
/// Turns a trial's ratings or label into a class. A rating is high only above the middle of its scale.
/// A trial without ratings, but labelled with a quadrant such as <c>HVLA</c>, serves the valence, arousal and quadrant schemes too.
/// </summary>
public sealed class EmotionScheme
{
    private const string Neutral = "neutral", WithNeutral = "quadrants-neutral";

    private static readonly string[] QuadrantNames = ["HVHA", "LVHA", "LVLA", "HVLA"];

    private readonly Func<Trial, string?> classify;

    /// <summary>Makes a scheme of your own.</summary>
    /// <param name="name">What results call it.</param>
    /// <param name="classes">The classes in order; or none, to take those that occur, in alphabetical order.</param>
    /// <param name="classify">A trial's class, or null to leave the trial out.</param>
    public EmotionScheme(string name, IReadOnlyList<string> classes, Func<Trial, string?> classify)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(classify);
        (Name, Classes, this.classify) = (name, [.. classes.Distinct()], classify);
    }

    /// <summary>The data set's own labels.</summary>
    public static EmotionScheme Labels { get; } = new("labels", [], trial => trial.Label);

    /// <summary>Low and high valence.</summary>
    public static EmotionScheme Valence { get; } = new("valence", ["low", "high"], trial => Level(Quadrant(trial)?[0]));

    /// <summary>Low and high arousal.</summary>
    public static EmotionScheme Arousal { get; } = new("arousal", ["low", "high"], trial => Level(Quadrant(trial)?[2]));

    /// <summary>HVHA (high valence, high arousal), LVHA, LVLA and HVLA.</summary>
    public static EmotionScheme Quadrants { get; } = new("quadrants", QuadrantNames, Quadrant);

    /// <summary>Low, middle and high valence, cut at the thirds of the scale: above 11/3 and above 19/3 on 1 to 9.</summary>
    public static EmotionScheme ValenceThirds { get; } = new(
        "valence-thirds", ["low", "middle", "high"], trial => Rated(trial) is { } rating
            ? rating.Valence > (1 + (2 * rating.Maximum)) / 3 ? "high" : rating.Valence > (2 + rating.Maximum) / 3 ? "middle" : "low"
            : null);

    /// <summary>What results call it.</summary>
    public string Name { get; }

    /// <summary>The classes in order; empty when they are taken from the data.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>
    /// The quadrants, and <c>neutral</c> where the two ratings lie within <paramref name="radius"/> of the middle of the plane.
    /// </summary>
    public static EmotionScheme QuadrantsNeutral(double radius = 0) => radius >= 0
        ? new(radius == 0 ? WithNeutral : Invariant($"{WithNeutral}:{radius}"), [.. QuadrantNames, Neutral], trial =>
            Rated(trial) is { } rating && double.Hypot(rating.Valence - rating.Midpoint, rating.Arousal - rating.Midpoint) <= radius
                ? Neutral
                : Quadrant(trial))
        : throw new ArgumentException(Invariant($"The neutral radius is {radius}; it must be 0 or more."), nameof(radius));

    /// <summary>
    /// The built-in scheme with this <see cref="Name"/>. A neutral radius follows a colon, as in <c>quadrants-neutral:0.5</c>.
    /// </summary>
    public static EmotionScheme Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        EmotionScheme[] known = [Labels, Valence, Arousal, Quadrants, QuadrantsNeutral(), ValenceThirds];
        return name.Trim().ToLowerInvariant().Split(':') switch
        {
            [string plain] when Array.Find(known, scheme => scheme.Name == plain) is { } found => found,
            [WithNeutral, string text] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double radius) =>
                QuadrantsNeutral(radius),
            _ => throw new FormatException(
                $"'{name}' is no label scheme. Choose from: {string.Join(", ", known.Select(scheme => scheme.Name))}."),
        };
    }

    /// <summary>The trial's class, or null when it lacks what this scheme needs.</summary>
    /// <exception cref="EegException">A scheme of your own gave a class that it does not list.</exception>
    public string? Classify(Trial trial) => classify(trial) is not { } name ? null
        : Classes.Count == 0 || Classes.Contains(name) ? name
        : throw new EegException(
            $"The scheme {Name} puts {trial} in '{name}', which is not among its classes: {string.Join(", ", Classes)}.");

    /// <inheritdoc/>
    public override string ToString() => Name;

    private static Ratings? Rated(Trial trial) =>
        trial.Ratings is { } rating && double.IsFinite(rating.Valence + rating.Arousal) ? rating : null;

    private static string? Quadrant(Trial trial) => Rated(trial) is { } rating
        ? $"{(rating.Valence > rating.Midpoint ? 'H' : 'L')}V{(rating.Arousal > rating.Midpoint ? 'H' : 'L')}A"
        : Array.Find(QuadrantNames, name => name.Equals(trial.Label, StringComparison.OrdinalIgnoreCase));

    private static string? Level(char? letter) => letter is null ? null : letter == 'H' ? "high" : "low";
}
