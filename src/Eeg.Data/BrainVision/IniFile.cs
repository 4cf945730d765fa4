using System.Text;

namespace Eeg.Data;

/// <summary>The sections and keys of a BrainVision header or marker file, in any letter case.</summary>
internal sealed class IniFile
{
    private readonly Dictionary<string, List<(string Key, string Value)>> sections = new(StringComparer.OrdinalIgnoreCase);

    public IniFile(FileSource file, Encoding? encoding)
    {
        // The code page is UTF-8 or ANSI, and ANSI text that is also valid UTF-8 was saved again by an editor.
        List<(string Key, string Value)> section = [];
        foreach (string line in TextFile.Read(file, encoding).Text.Split(['\r', '\n'], StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. string name, ']'])
                section = sections.TryAdd(name.Trim(), []) ? sections[name.Trim()] : [];
            else if (!line.StartsWith(';') && line.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
                section.Add((key, value));
        }
    }

    public string? this[string section, string key] =>
        Entries(section).Find(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value is { Length: > 0 } value
            ? value
            : null;

    /// <summary>The comma-separated fields of a value, in which <c>\1</c> stands for a comma.</summary>
    public static string[] Fields(string value) =>
        [.. value.Split(',').Select(field => field.Replace("\\1", ",", StringComparison.Ordinal))];

    public List<(string Key, string Value)> Entries(string section) => sections.GetValueOrDefault(section) ?? [];
}
