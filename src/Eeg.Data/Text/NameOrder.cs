using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>
/// Orders file names alike on every system, as ICU does where it is installed: signs, then numbers by their value, then letters, whose
/// case only breaks a tie. People are dealt to folds in this order.
/// </summary>
internal sealed partial class NameOrder : IComparer<string>
{
    private const string Signs = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

    public static NameOrder Instance { get; } = new();

    public int Compare(string? x, string? y) =>
        string.CompareOrdinal(KeyOf(x), KeyOf(y)) is not 0 and int order ? order : string.CompareOrdinal(y, x);

    private static string KeyOf(string? name)
    {
        static char Rank(char letter) => Signs.IndexOf(letter) is >= 0 and int place ? (char)(place + 1) : char.ToLowerInvariant(letter);
        string padded = Digits().Replace(name ?? "", number => number.Value.TrimStart('0').PadLeft(20, '0'));
        return string.Concat(padded.Select(Rank));
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
