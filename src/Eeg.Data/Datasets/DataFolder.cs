using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>The files of an unpacked data set, a few levels deep, without hidden ones and the debris of macOS.</summary>
internal sealed class DataFolder
{
    private const int Depth = 4;

    private readonly string[] files;

    /// <param name="path">A folder, or one of a data set's files.</param>
    public DataFolder(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Path = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        files = File.Exists(Path) ? [Path]
            : Directory.Exists(Path) ? [.. List(Path, Depth).Order(StringComparer.Ordinal)]
            : throw new EegFormatException(path, "there is no such file or folder. Check the path.");
    }

    public string Path { get; }

    /// <summary>The files whose whole name fits a pattern in any letter case, by the number in its first group.</summary>
    public (string Path, int Number)[] Find(string pattern)
    {
        var name = new Regex($"^{pattern}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return [.. files.Select(file => (Path: file, Match: name.Match(System.IO.Path.GetFileName(file)))).Where(file => file.Match.Success)
            .Select(file => (file.Path, Number: file.Match.Groups[1].Success ? int.Parse(
                file.Match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0))
            .OrderBy(file => file.Number)];
    }

    /// <summary>As <see cref="Find"/>, where there must be at least one.</summary>
    public (string Path, int Number)[] Require(string pattern, string dataset, string example) =>
        Find(pattern) is [_, ..] found ? found : throw Lacks(dataset, example);

    public EegFormatException Lacks(string dataset, string files) =>
        new(Path, $"it holds none of {dataset}'s files, such as {files}. Name the folder that the download was unpacked into.");

    private static IEnumerable<string> List(string folder, int depth) =>
        new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions())
        .Where(entry => !entry.Name.StartsWith('.') && entry.Name != "__MACOSX")
        .SelectMany(entry => entry is FileInfo ? [entry.FullName] : depth > 0 ? List(entry.FullName, depth - 1) : []);
}
