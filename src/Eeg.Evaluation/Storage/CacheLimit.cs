using System.Text.RegularExpressions;

namespace Eeg.Evaluation;

/// <summary>Keeps a <see cref="SampleCache"/> within a size by deleting the entries that were used longest ago, and nothing else.</summary>
internal sealed partial class CacheLimit(string folder, long mostBytes)
{
    public const string Extension = ".samples";

    // Some room is left, so that not every new entry lists the folder.
    private const double ShareAfterTrimming = 0.9;

    private readonly Lock gate = new();
    private long? bytes;

    public void NoteUse(string path, bool isNew)
    {
        lock (gate)
        {
            try
            {
                File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
                bytes += isNew ? new FileInfo(path).Length : 0;
                if (bytes is null || bytes > mostBytes)
                    bytes = Trim();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Another process is trimming too, or owns the entry. The next use counts afresh.
                bytes = null;
            }
        }
    }

    [GeneratedRegex(@"^[0-9a-f]{32,}\.samples$")]
    private static partial Regex EntryName();

    private long Trim()
    {
        IEnumerable<FileInfo> files = new DirectoryInfo(folder).EnumerateDirectories("??").SelectMany(part => part.EnumerateFiles());
        FileInfo[] entries = [.. files.Where(file => EntryName().IsMatch(file.Name)).OrderBy(file => file.LastWriteTimeUtc)];
        long left = entries.Sum(entry => entry.Length);
        double goal = left > mostBytes ? ShareAfterTrimming * mostBytes : left;
        foreach (FileInfo oldest in entries.TakeWhile(_ => left > goal))
        {
            left -= oldest.Length;
            oldest.Delete();
        }

        return left;
    }
}
