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
            {
                // Only the first section of a name counts; the lines of a later one go into a list that is not kept.
                section = [];
                sections.TryAdd(name.Trim(), section);
            }
            else if (!line.StartsWith(';') && line.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
            {
                section.Add((key, value));
            }
        }
    }

    /// <summary>A key's value; null if it is absent or empty.</summary>
    public string? this[string section, string key]
    {
        get
        {
            var (_, value) = Entries(section).Find(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
            return string.IsNullOrEmpty(value) ? null : value;
        }
    }

    /// <summary>The comma-separated fields of a value, in which <c>\1</c> stands for a comma.</summary>
    public static string[] Fields(string value) =>
        [.. value.Split(',').Select(field => field.Replace("\\1", ",", StringComparison.Ordinal))];

    public List<(string Key, string Value)> Entries(string section) => sections.GetValueOrDefault(section) ?? [];
}
