using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>Scalp maps, seen from above with the nose at the top.</summary>
internal static class ScalpChart
{
    private const int Pixels = 36;
    private const double Middle = 60;
    private const double Radius = 50;

    // The head is drawn a little beyond the ring of Fpz, T7 and Oz.
    private const double EdgeAngle = 0.6 * Math.PI;

    /// <summary>How each class differs from the mean of the classes.</summary>
    public static Html OfDifferences(IReadOnlyList<ScalpMap> maps)
    {
        var overall = ScalpMap.Means(maps.Select(map => map with { Class = "" })).ToDictionary(map => map.Quantity, map => map.Values);
        ScalpMap Difference(ScalpMap map) =>
            map with { Values = map.Values.ToDictionary(own => own.Key, own => own.Value - overall[map.Quantity][own.Key]) };
        return Of([.. maps.Select(Difference)], "dB");
    }

    /// <summary>A row for each class. All maps share one scale, with 0 in white.</summary>
    public static Html Of(IReadOnlyList<ScalpMap> maps, string unit)
    {
        if (maps.Count == 0)
            return Html.Empty;

        double reach = maps.SelectMany(map => map.Values.Values).Max(Math.Abs);
        Html Panel(ScalpMap map) =>
            Html.Of($"<figure>{Draw(map, -reach, reach)}<p class=\"note\">{map.Quantity}<br>±{reach:G2} {unit}</p></figure>");
        Html Row(IGrouping<string, ScalpMap> own) => Html.Of($"<h3>{own.Key}</h3><div class=\"heads\">{own.Select(Panel)}</div>");
        return Html.Of($"{maps.GroupBy(map => map.Class).Select(Row)}");
    }

    public static Html Picture(ScalpMap map)
    {
        if (!map.Values.Keys.Any(name => Electrode.Find(name) is not null) || !map.Values.Values.All(double.IsFinite))
            throw new EegException("A scalp map needs finite values at electrodes of the 10-10 system.");
        return Draw(map, map.Values.Values.Min(), map.Values.Values.Max());
    }

    private static Html Draw(ScalpMap map, double low, double high)
    {
        (Vector2 Place, double Value)[] sites =
        [
            .. from value in map.Values
               let electrode = Electrode.Find(value.Key)
               where electrode is not null
               select (Project(electrode.Position), value.Value),
        ];
        Vector2 PlaceOf(int pixel) => ((new Vector2(pixel % Pixels, pixel / Pixels) + new Vector2(0.5f)) * 2 / Pixels) - Vector2.One;
        Vector3 Colour(int pixel) => Shades.Signed(high > low ? (Between(sites, PlaceOf(pixel)) - low) / (high - low) : 0.5);

        string picture = Bitmap.Of(Pixels, Pixels, Colour);
        string title = Invariant($"{map.Quantity}, {map.Class}: {low:G3} in blue to {high:G3} in red");
        IEnumerable<Html> dots = sites.Select(site =>
            Html.Of($"""<circle cx="{Middle + (Radius * site.Place.X)}" cy="{Middle + (Radius * site.Place.Y)}" r="0.8"/>"""));
        return Html.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 114" role="img"><title>{title}</title>
            <image x="10" y="10" width="100" height="100" href="{picture}" style="image-rendering: auto; clip-path: circle(50%)"/>
            <g fill="none" stroke="#55606e"><circle cx="60" cy="60" r="50"/><path d="M53 10.5L60 2L67 10.5"/></g>{dots}</svg>
            """);
    }

    // The distance from the middle is the angle from Cz.
    private static Vector2 Project(Vector3 position)
    {
        var flat = new Vector2(position.X, -position.Y);
        double share = Math.Min(1, Math.Acos(Math.Clamp(position.Z, -1, 1)) / EdgeAngle);
        return flat.Length() < 1e-6 ? Vector2.Zero : Vector2.Normalize(flat) * (float)share;
    }

    // Weighing by inverse distance never goes beyond the measured values.
    private static double Between((Vector2 Place, double Value)[] sites, Vector2 place)
    {
        double sum = 0, weights = 0;
        foreach (var site in sites)
        {
            double squared = Vector2.DistanceSquared(site.Place, place) + 0.01;
            double weight = 1 / (squared * squared);
            sum += weight * site.Value;
            weights += weight;
        }

        return sum / weights;
    }
}
