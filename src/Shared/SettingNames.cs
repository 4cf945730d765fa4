using System.Text.Json;

namespace Eeg.Shared;

/// <summary>How C# names are written as settings: <c>FrontalCentral</c> is <c>frontal-central</c>.</summary>
internal static class SettingNames
{
    public static string Of(string identifier) => JsonNamingPolicy.KebabCaseLower.ConvertName(identifier);

    /// <summary>Whether two names are the same but for letter case and punctuation.</summary>
    public static bool Match(string text, string identifier) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).Equals(
            string.Concat(identifier.Where(char.IsLetterOrDigit)), StringComparison.OrdinalIgnoreCase);
}
