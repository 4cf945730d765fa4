using System.Numerics;

namespace Eeg.Signal;

/// <summary>Lays the 10-10 system out on a sphere, from its definition as equal steps along arcs.</summary>
internal static class Montage
{
    private const float RingStep = 18;
    private const float ArcStep = 22.5f;
    private const float BelowRing = 90 + ArcStep;

    public static IReadOnlyList<Electrode> Electrodes { get; } = [.. Build()];

    public static IReadOnlyDictionary<string, Electrode> ByName { get; } = Index();

    private static Dictionary<string, Electrode> Index()
    {
        var index = Electrodes.ToDictionary(electrode => electrode.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var (old, modern) in new[] { ("T3", "T7"), ("T4", "T8"), ("T5", "P7"), ("T6", "P8") })
            index[old] = index[modern];
        return index;
    }

    private static IEnumerable<Electrode> Build() =>
    [
        new("Nz", null, Point(BelowRing, 0)),
        new("Fpz", Region.Prefrontal, Point(90, 0)),
        .. Pair("Fp", 1, Region.Prefrontal, Point(90, RingStep)),
        .. Row(1, "AF", Region.Prefrontal),
        .. Row(2, "F", Region.Frontal),
        .. Row(3, "FC", Region.FrontalCentral, temporalPrefix: "FT"),
        .. Row(4, "C", Region.Central, temporalPrefix: "T"),
        .. Row(5, "CP", Region.CentralParietal, temporalPrefix: "TP"),
        .. Row(6, "P", Region.Parietal),
        .. Row(7, "PO", Region.ParietalOccipital),
        new("Oz", Region.Occipital, Point(90, 180)),
        .. Pair("O", 1, Region.Occipital, Point(90, 180 - RingStep)),
        .. Pair("O", 9, Region.Occipital, Point(BelowRing, 180 - RingStep)),
        new("Iz", Region.Occipital, Point(BelowRing, 180)),
        .. Pair("CB", 1, Region.Occipital, Point(105, 153)),
        .. Pair("A", 1, null, Point(125, 90)),
        .. Pair("M", 1, null, Point(125, 108)),
    ];

    private static IEnumerable<Electrode> Row(int row, string prefix, Region region, string? temporalPrefix = null)
    {
        Vector3 middle = Point(Math.Abs(4 - row) * ArcStep, row < 4 ? 0 : 180);
        float azimuth = (row + 1) * RingStep;
        Vector3 ring = Point(90, azimuth);
        Region outer = temporalPrefix is null ? region : Region.Temporal;
        return
        [
            new(prefix + "z", region, middle),
            .. Enumerable.Range(1, 3).SelectMany(step => Pair(prefix, (2 * step) - 1, region, AlongArc(middle, ring, step / 4f))),
            .. Pair(temporalPrefix ?? prefix, 7, outer, ring),
            .. Pair(temporalPrefix ?? prefix, 9, outer, Point(BelowRing, azimuth)),
        ];
    }

    private static Electrode[] Pair(string prefix, int odd, Region? region, Vector3 right) =>
        [new(Invariant($"{prefix}{odd}"), region, right with { X = -right.X }), new(Invariant($"{prefix}{odd + 1}"), region, right)];

    // A row is the circle through its midline electrode and its two ends on the ring.
    private static Vector3 AlongArc(Vector3 middle, Vector3 end, float fraction)
    {
        Vector3 axis = Vector3.Normalize(Vector3.Cross(Vector3.UnitX, middle - end));
        Vector3 centre = axis * Vector3.Dot(axis, middle);
        Vector3 spoke = middle - centre;
        float angle = fraction * MathF.Acos(Vector3.Dot(spoke, end - centre) / spoke.LengthSquared());
        return centre + (spoke * MathF.Cos(angle)) + (Vector3.UnitX * spoke.Length() * MathF.Sin(angle));
    }

    public static Vector3 Point(float degreesFromCz, float degreesFromNose)
    {
        var (radius, height) = float.SinCosPi(degreesFromCz / 180);
        var (right, front) = float.SinCosPi(degreesFromNose / 180);
        return new(radius * right, radius * front, height);
    }
}
