using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>The files of an unpacked data set, a few levels deep, without hidden ones and the debris of macOS.</summary>
internal sealed class DataFolder
{
    private const int Depth = 4;

    private readonly string[] files;

    /// <summary>Lists a folder, or takes one of a data set's files as the only one.</summary>
    public DataFolder(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Path = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        if (File.Exists(Path))
            files = [Path];
        else if (Directory.Exists(Path))
            files = [.. List(Path, Depth).Order(StringComparer.Ordinal)];
        else
            throw new EegFormatException(path, "there is no such file or folder. Check the path.");
    }

    public string Path { get; }

    /// <summary>The files whose whole name fits a pattern in any letter case, by the number in its first group.</summary>
    public (string Path, int Number)[] Find(string pattern)
    {
        var name = new Regex($"^{pattern}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        List<(string Path, int Number)> found = [];
        foreach (string file in files)
        {
            Match match = name.Match(System.IO.Path.GetFileName(file));
            if (!match.Success)
                continue;

            Group digits = match.Groups[1];
            int number = digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
            found.Add((file, number));
        }

        return [.. found.OrderBy(file => file.Number)];
    }

    /// <summary>As <see cref="Find"/>, where there must be at least one.</summary>
    public (string Path, int Number)[] Require(string pattern, string dataset, string example)
    {
        (string Path, int Number)[] found = Find(pattern);
        if (found.Length == 0)
            throw Lacks(dataset, example);
        return found;
    }

    public EegFormatException Lacks(string dataset, string files) =>
        new(Path, $"it holds none of {dataset}'s files, such as {files}. Name the folder that the download was unpacked into.");

    private static IEnumerable<string> List(string folder, int depth)
    {
        var withHidden = new EnumerationOptions { AttributesToSkip = FileAttributes.System };
        foreach (FileSystemInfo entry in new DirectoryInfo(folder).EnumerateFileSystemInfos("*", withHidden))
        {
            // GAMEEMO keeps its files in folders named ".csv format".
            bool isHidden = entry.Name.StartsWith('.') || entry.Attributes.HasFlag(FileAttributes.Hidden);
            if ((isHidden && !entry.Name.Equals(".csv format", StringComparison.OrdinalIgnoreCase)) || entry.Name == "__MACOSX")
                continue;

            if (entry is FileInfo)
            {
                yield return entry.FullName;
            }
            else if (depth > 0)
            {
                foreach (string file in List(entry.FullName, depth - 1))
                    yield return file;
            }
        }
    }
}
