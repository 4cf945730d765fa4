using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>A file that is held open, for a format that takes thousands of small reads.</summary>
internal sealed class OpenFile(FileSource file) : ByteSource(file.Path, file.Length), IDisposable
{
    private readonly SafeFileHandle handle = file.Open();

    public void Dispose() => handle.Dispose();

    protected override void ReadChecked(long offset, Span<byte> destination) => file.Read(handle, offset, destination);
}
