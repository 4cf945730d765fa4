using System.Text;

namespace Eeg.Data;

/// <summary>
/// Evens out the ways in which systems encode the same name. The runtime's own normalisation does nothing where ICU is absent, and then
/// one person could count as two.
/// </summary>
internal static class UnicodeNames
{
    private static readonly Lazy<(Dictionary<(char, char), char> Joined, Dictionary<char, string> Plain)> Tables = new(ReadTables);

    /// <summary>Text without the differences that a person would not see as another name.</summary>
    public static string Fold(string name) => Ascii.IsValid(name)
        ? name.ToUpperInvariant()
        : Compose(string.Concat(name.Select(letter => Tables.Value.Plain.GetValueOrDefault(letter, $"{letter}")))).ToUpperInvariant();

    /// <summary>Joins letters to their accents, which macOS stores apart.</summary>
    public static string Compose(string text)
    {
        if (Ascii.IsValid(text))
            return text;

        var composed = new StringBuilder();
        foreach (char letter in text)
        {
            if (composed.Length > 0 && Join(composed[^1], letter) is { } joined)
                composed[^1] = joined;
            else
                composed.Append(letter);
        }

        return composed.ToString();
    }

    // A Korean syllable is numbered by its 19 first sounds, 21 vowels and 28 endings.
    private static char? Join(char first, char second) => (first, second) switch
    {
        ( >= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') => (char)(0xAC00 + ((((first - 0x1100) * 21) + second - 0x1161) * 28)),
        ( >= '\uAC00' and <= '\uD7A3', >= '\u11A8' and <= '\u11C2') when (first - 0xAC00) % 28 == 0 => (char)(first + second - 0x11A7),
        _ => Tables.Value.Joined.TryGetValue((first, second), out char joined) ? joined : null,
    };

    // The first line has each pair with what it joins to. The second has each variant form with its plain one, between tabs.
    private static (Dictionary<(char, char), char>, Dictionary<char, string>) ReadTables()
    {
        using var reader = new StreamReader(typeof(UnicodeNames).Assembly.GetManifestResourceStream("letters.table")!);
        return (
            reader.ReadLine()!.Chunk(3).ToDictionary(entry => (entry[0], entry[1]), entry => entry[2]),
            reader.ReadLine()!.Split('\t').ToDictionary(entry => entry[0], entry => entry[1..]));
    }
}
