using System.Text;

namespace Eeg.Shared;

/// <summary>Writes beside the target and renames, so that a reader sees the old file or the new one, never part of one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string partial = PartialFileIn(folder);
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            Replace(partial, target);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Makes the folder and tries a file in it, so that hours of work do not end at a place that cannot be written to.</summary>
    public static void EnsureWritable(string folder)
    {
        Directory.CreateDirectory(folder);
        File.Create(PartialFileIn(folder), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
    }

    // Windows refuses while anyone has either file open, as a virus scanner or an indexer does for a moment.
    private static void Replace(string partial, string target)
    {
        const int LongestWait = 1024;
        for (int milliseconds = 4; ; milliseconds *= 2)
        {
            try
            {
                File.Move(partial, target, overwrite: true);
                return;
            }
            catch (Exception error) when (
                error is IOException or UnauthorizedAccessException && OperatingSystem.IsWindows() && milliseconds <= LongestWait)
            {
                Thread.Sleep(milliseconds);
            }
        }
    }

    private static string PartialFileIn(string folder) => Path.Combine(folder, $".{Guid.NewGuid():N}.partial");
}
