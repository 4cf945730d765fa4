using System.Diagnostics.CodeAnalysis;

namespace Eeg.Data;

/// <summary>
/// Gives names that differ only as typing makes them differ their commonest spelling. Counting S01 and s01 as two people would put one
/// person on both sides of a split.
/// </summary>
internal sealed class Spellings
{
    private readonly Dictionary<string, string> chosen = [];

    public Spellings(string column, IEnumerable<string?> values, List<string> warnings)
    {
        foreach (IGrouping<string, string> alike in values.OfType<string>().Select(Tidy).GroupBy(Key))
        {
            string usual = alike.CountBy(value => value).MaxBy(count => count.Value).Key;
            chosen[alike.Key] = usual;
            warnings.AddRange(alike.Except([usual]).Select(other => $"The {column} '{other}' was taken to be '{usual}'."));
        }
    }

    [return: NotNullIfNotNull(nameof(value))]
    public string? Usual(string? value) => value is null ? null : chosen[Key(value)];

    /// <summary>What all spellings of one name have in common.</summary>
    public static string Key(string value)
    {
        string key = UnicodeNames.Fold(Tidy(value)).TrimEnd('.');

        // Spreadsheets drop leading zeros.
        return key.All(char.IsAsciiDigit) ? key.TrimStart('0') : key;
    }

    /// <summary>With single blanks between its words, and none around them.</summary>
    public static string Tidy(string value)
    {
        string[] words = value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return UnicodeNames.Compose(string.Join(' ', words));
    }
}
