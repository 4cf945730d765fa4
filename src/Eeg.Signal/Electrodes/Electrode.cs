using System.Numerics;
using System.Text.RegularExpressions;

namespace Eeg.Signal;

/// <summary>A standard position of the 10-20 or 10-10 system. There is one instance for each.</summary>
public sealed partial class Electrode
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
    /// The electrode that a channel label names, as in <c>EEG Fp1-REF</c>, <c>O1..</c>, <c>RAW_TP9</c>, the old <c>T3</c>, or
    /// <c>F3-A1</c> against an ear. A bipolar pair such as <c>Fpz-Cz</c> or <c>A2-A1</c> names none.
    /// </summary>
    public static Electrode? Find(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        return Parse(label).Electrode;
    }

    /// <summary>
    /// The label is plain unless it also tells a reference, or a cap's site, without which it would be another channel's.
    /// </summary>
    internal static (Electrode? Electrode, bool IsPlain) Parse(string label)
    {
        if (label.Split(PlacedNames.At, PlacedNames.Near) is [not "", string place])
            return (Montage.ByName.GetValueOrDefault(place), false);

        string[] words = WordsOf(label);
        if (words is [string name] && Montage.ByName.TryGetValue(name, out Electrode? plain))
            return (plain, true);

        Electrode? againstEars = Montage.ByName.GetValueOrDefault(AgainstEars().Match(string.Concat(words)).Groups[1].Value);
        return (againstEars?.Region is null ? null : againstEars, false);
    }

    internal static string[] WordsOf(string label) =>
    [
        .. label.Split(Separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(word => !Decorations.Contains(word)),
    ];

    /// <inheritdoc/>
    public override string ToString() => Name;

    // F3-A1, C3M2, O1-(A1+A2), Fz-M12 and Pz-LM, without their separators.
    [GeneratedRegex(
        @"^([a-z]{1,2}(?:[0-9]{1,2}|z))\(?(?:[am][12](?:\+?[am]?[12])?|[lr]m)\)?2?$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AgainstEars();
}
