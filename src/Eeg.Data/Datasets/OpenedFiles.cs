namespace Eeg.Data;

internal static class OpenedFiles
{
    /// <summary>Opens a recording, unless it is still held under this key and has not been written to since.</summary>
    public static IRecordingSource Open(this RecentCache<IRecordingSource> opened, object key, string path, ReadOptions options)
    {
        // A header is small, but what is held is the samples beside it.
        string[] parts = [path, Path.ChangeExtension(path, ".fdt"), Path.ChangeExtension(path, ".eeg")];
        long bytes = parts.Where(File.Exists).Sum(FileSource.LengthOf);
        return opened.Get((key, File.GetLastWriteTimeUtc(path)), bytes, () => EegFile.Open(path, options));
    }
}
