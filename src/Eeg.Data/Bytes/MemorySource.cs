namespace Eeg.Data;

/// <summary>Bytes in memory, with the path of the file that errors in them are blamed on.</summary>
internal sealed class MemorySource(string path, byte[] bytes) : ByteSource(path, bytes.Length)
{
    protected override void ReadChecked(long offset, Span<byte> destination) =>
        bytes.AsSpan((int)offset, destination.Length).CopyTo(destination);
}
