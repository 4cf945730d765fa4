using System.Globalization;
using System.Numerics;

namespace Eeg.Signal;

/// <summary>Where one connector of a cap lies.</summary>
/// <param name="Position">Its own place on the sphere.</param>
/// <param name="Nearest">The closest electrode; null on the face and neck.</param>
/// <param name="StandsForIt">Whether no other site of the cap is closer to that electrode.</param>
internal sealed record CapSite(Vector3 Position, Electrode? Nearest, bool StandsForIt);

/// <summary>A dense cap whose channels go by their connectors.</summary>
internal sealed class Cap
{
    // The 10-10 system's electrodes lie up to 22.5 degrees apart, so no place among them is further than this from one.
    private const double FurthestDegrees = 16;

    private Cap(string name, string resource)
    {
        Name = name;
        var places = ReadPlaces(resource).Select(own => (own.Label, own.Position, Nearest: NearestTo(own.Position))).ToArray();
        Sites = places.ToDictionary(own => own.Label, own =>
        {
            var rivals = places.Where(other => other.Nearest is not null && other.Nearest == own.Nearest);
            bool isClosest = own.Nearest is { } at && rivals.MinBy(other => DegreesBetween(other.Position, at.Position)) == own;
            return new CapSite(own.Position, own.Nearest, isClosest);
        });
    }

    public static Cap BioSemi128 => field ??= new Cap("BioSemi's cap of 128", "biosemi128.cap");

    public static Cap HydroCel128 => field ??= new Cap("EGI's HydroCel net of 128", "hydrocel128.cap");

    public string Name { get; }

    /// <summary>By label, in upper case.</summary>
    public IReadOnlyDictionary<string, CapSite> Sites { get; }

    // Rounded, so that a site midway between two electrodes takes the same one on every machine, and on both sides of the head.
    private static double DegreesBetween(Vector3 first, Vector3 second) =>
        Math.Round(double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, Vector3.Distance(first, second) / 2))), 1);

    private static Electrode? NearestTo(Vector3 position)
    {
        Electrode nearest = Electrode.All.MinBy(electrode => DegreesBetween(electrode.Position, position))!;
        return DegreesBetween(nearest.Position, position) <= FurthestDegrees ? nearest : null;
    }

    private static IEnumerable<(string Label, Vector3 Position)> ReadPlaces(string resource)
    {
        static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);

        using var reader = new StreamReader(typeof(Cap).Assembly.GetManifestResourceStream(resource)!);
        while (reader.ReadLine()?.Split(' ') is [string label, string fromCz, string fromNose])
            yield return (label, Montage.Point(Number(fromCz), Number(fromNose)));
    }
}
