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
        foreach (string spelling in new[] { written, portable })
        {
            string exact = Path.GetFullPath(spelling, folder);
            if (File.Exists(exact))
                return exact;
        }

        string? found = folder;
        foreach (string part in portable.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!Directory.Exists(found))
                return null;
            found = FindEntry(found, part);
        }

        return File.Exists(found) ? Path.GetFullPath(found) : null;
    }

    /// <summary>The data file that a header names, or else the one with the header's own stem, as is left when both are renamed.</summary>
    public static string? Companion(string header, string named, string extension, List<string> warnings)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(header))!;
        string name = named[(named.LastIndexOfAny(['/', '\\']) + 1)..];
        if (Find(folder, name) is { } found)
            return found;

        string stem = Path.GetFileNameWithoutExtension(header);
        string? renamed = Path.HasExtension(name) ? Find(folder, stem + Path.GetExtension(name)) : null;
        renamed ??= Find(folder, stem + extension);
        if (renamed is not null)
            warnings.Add($"The header names {TextFile.Quote(named)}, which is missing; {Path.GetFileName(renamed)} was read instead.");
        return renamed;
    }

    /// <summary>The file or folder of this name, else the only one whose name looks the same.</summary>
    private static string? FindEntry(string folder, string name)
    {
        string direct = Path.Combine(folder, name);
        if (Path.Exists(direct))
            return direct;

        string folded = UnicodeNames.Fold(name);
        IEnumerable<string> entries = Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions());
        string[] alike = [.. entries.Where(entry => UnicodeNames.Fold(Path.GetFileName(entry)) == folded)];
        return alike.Length == 1 ? alike[0] : null;
    }
}
