using System.Numerics;

namespace Eeg.Signal;

/// <summary>A standard position of the 10-20 or 10-10 system. There is one instance for each.</summary>
public sealed class Electrode
{
    private static readonly char[] Separators = [' ', '_', '-', ':', '/', '.'];

    private static readonly HashSet<string> Decorations =
        new(["EEG", "RAW", "REF", "LE", "AVG", "AV", "AR", "CAR"], StringComparer.OrdinalIgnoreCase);

    internal Electrode(string name, Region? region, Vector3 position) => (Name, Region, Position) = (name, region, position);

    /// <summary>Every known electrode, row by row from the forehead.</summary>
    public static IReadOnlyList<Electrode> All => Montage.Electrodes;

    /// <summary>The modern name, such as <c>Fp1</c> or <c>T7</c>.</summary>
    public string Name { get; }

    /// <summary>The scalp region; none for the ears, mastoids and nasion.</summary>
    public Region? Region { get; }

    /// <summary>
    /// The place on an ideal unit sphere: X to the right ear, Y to the nose, Z to Cz, with Fpz, T7 and Oz on the equator.
    /// </summary>
    public Vector3 Position { get; }

    /// <summary>
    /// The electrode that a channel label names, as in <c>EEG Fp1-REF</c>, <c>O1..</c>, <c>RAW_TP9</c> or the old <c>T3</c>.
    /// A bipolar pair such as <c>A2-A1</c> names none.
    /// </summary>
    public static Electrode? Find(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        string[] words = [.. label.Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(word => !Decorations.Contains(word))];
        return words is [string name] ? Montage.ByName.GetValueOrDefault(name) : null;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
