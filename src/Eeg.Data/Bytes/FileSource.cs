using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>A file, as long as it was when this was made. It is opened anew for each read.</summary>
internal sealed class FileSource : ByteSource
{
    private readonly FileInfo info;

    public FileSource(string path)
        : this(path, Resolve(path))
    {
    }

    private FileSource(string path, FileInfo info)
        : base(path, info.Length) => this.info = info;

    /// <summary>A link reports its own length, not its target's.</summary>
    public static long LengthOf(string path) => Target(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>Keeps the file open for a run of reads.</summary>
    public SafeFileHandle Open()
    {
        SafeFileHandle handle;
        try
        {
            handle = File.OpenHandle(info.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EegFormatException(Path, $"it cannot be opened. {error.Message}", error);
        }

        if (RandomAccess.GetLength(handle) >= Length)
            return handle;
        handle.Dispose();
        throw Shrunk();
    }

    public void Read(SafeFileHandle handle, long offset, Span<byte> destination)
    {
        while (!destination.IsEmpty)
        {
            int count = RandomAccess.Read(handle, destination, offset);
            if (count == 0)
                throw Shrunk();
            offset += count;
            destination = destination[count..];
        }
    }

    public EegFormatException Shrunk(Exception? cause = null) => new(Path, "it has changed since it was opened. Open it again.", cause);

    protected override void ReadChecked(long offset, Span<byte> destination)
    {
        using SafeFileHandle handle = Open();
        Read(handle, offset, destination);
    }

    private static FileInfo Target(string path)
    {
        var info = new FileInfo(path);
        return info.Exists && info.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target ? target : info;
    }

    private static FileInfo Resolve(string path)
    {
        if (Placeholders.ProblemWith(path) is { } absence)
            throw new EegFormatException(path, absence);

        if (Target(path) is { Exists: true } info)
            return info;

        string problem = Directory.Exists(path) ? "this is a folder. Name a file in it." : "there is no such file. Check the path.";
        throw new EegFormatException(path, problem);
    }
}
