using System.Collections.Concurrent;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Evaluation;

/// <summary>Files that last no longer than the study that opened them, or its process.</summary>
internal sealed class ScratchFiles(string folder) : IDisposable
{
    // Held weakly, so that a long search does not keep the files of candidates whose samples nobody holds any more.
    private readonly ConcurrentQueue<WeakReference<SafeFileHandle>> opened = [];

    public string Folder => folder;

    public SafeFileHandle Open()
    {
        SafeFileHandle handle = OpenNameless(Path.Combine(Directory.CreateDirectory(folder).FullName, $".{Guid.NewGuid():N}.scratch"));
        opened.Enqueue(new WeakReference<SafeFileHandle>(handle));
        return handle;
    }

    public void Dispose()
    {
        while (opened.TryDequeue(out WeakReference<SafeFileHandle>? file))
        {
            if (file.TryGetTarget(out SafeFileHandle? handle))
                handle.Dispose();
        }
    }

    private static SafeFileHandle OpenNameless(string path)
    {
        if (OperatingSystem.IsWindows())
            return File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);

        // Elsewhere that option would leave the file behind a killed process, but an open file needs no name.
        SafeFileHandle handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite);
        File.Delete(path);
        return handle;
    }
}
