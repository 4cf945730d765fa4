using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>Colour scales that stay ordered in grey and for colour-blind readers.</summary>
internal static class Shades
{
    private static readonly Vector3[] BlueStops = [new(247, 250, 253), new(158, 198, 228), new(52, 124, 186), new(10, 42, 96)];
    private static readonly Vector3[] SignedStops =
        [new(24, 82, 152), new(140, 186, 220), new(250, 250, 250), new(240, 160, 128), new(168, 24, 40)];

    /// <summary>Pale at 0, dark at 1.</summary>
    public static Vector3 Blue(double position) => Along(BlueStops, position);

    /// <summary>Blue at 0, white at one half, red at 1.</summary>
    public static Vector3 Signed(double position) => Along(SignedStops, position);

    public static string Css(Vector3 colour) => Invariant($"#{(int)colour.X:x2}{(int)colour.Y:x2}{(int)colour.Z:x2}");

    public static string InkOnBlue(double position) => position > 0.6 ? "#fff" : "#10161e";

    private static Vector3 Along(Vector3[] stops, double position)
    {
        double scaled = Math.Clamp(position, 0, 1) * (stops.Length - 1);
        int below = Math.Min((int)scaled, stops.Length - 2);
        return Vector3.Lerp(stops[below], stops[below + 1], (float)(scaled - below));
    }
}
