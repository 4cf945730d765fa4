using System.Text;

namespace Eeg.Data;

/// <summary>Finds the file that a path written on another system means.</summary>
internal static class FileFinder
{
    /// <summary>The full path, allowing for backslashes, letter case and Unicode form; null if there is no such file, or several.</summary>
    public static string? Find(string folder, string written)
    {
        if (written.Contains('\0', StringComparison.Ordinal))
            return null;
        string portable = written.Replace('\\', '/');
        if (new[] { written, portable }.Select(path => Path.GetFullPath(path, folder)).FirstOrDefault(File.Exists) is { } exact)
            return exact;

        string? found = folder;
        foreach (string part in portable.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!Directory.Exists(found))
                return null;
            string direct = Path.Combine(found, part);
            found = Path.Exists(direct) ? direct : Directory.EnumerateFileSystemEntries(found, "*", new EnumerationOptions())
                .Where(entry => Fold(Path.GetFileName(entry)) == Fold(part)).ToArray() is [string only] ? only : null;
        }

        return File.Exists(found) ? Path.GetFullPath(found) : null;
    }

    /// <summary>Text without the differences that a person would not see as another name.</summary>
    public static string Fold(string name) => Compose(name, NormalizationForm.FormKC).ToUpperInvariant();

    /// <summary>Joins letters to their accents, which macOS stores apart.</summary>
    public static string Compose(string text, NormalizationForm form = NormalizationForm.FormC) =>
        text.Any(letter => char.IsSurrogate(letter) || letter >= '\uFFFE') ? text : text.Normalize(form);

    /// <summary>The data file that a header names, or else the one with the header's own stem, as is left when both are renamed.</summary>
    public static string? Companion(string header, string named, string extension, List<string> warnings)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(header))!, name = named[(named.LastIndexOfAny(['/', '\\']) + 1)..];
        if (Find(folder, name) is { } found)
            return found;

        string stem = Path.GetFileNameWithoutExtension(header);
        string? renamed = (Path.HasExtension(name) ? Find(folder, stem + Path.GetExtension(name)) : null) ?? Find(folder, stem + extension);
        if (renamed is not null)
            warnings.Add($"The header names {TextFile.Quote(named)}, which is missing; {Path.GetFileName(renamed)} was read instead.");
        return renamed;
    }
}
