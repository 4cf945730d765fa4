namespace Eeg.Data;

/// <summary>Bytes that any thread can read by offset. A source keeps no file open, so lazy data sets need no disposal.</summary>
internal abstract class ByteSource(string path, long length)
{
    private const int HeadLength = 1024;

    public string Path => path;

    public long Length => length;

    /// <summary>Whether reading out of order is slow.</summary>
    public virtual bool IsSequential => false;

    public void Read(long offset, Span<byte> destination)
    {
        Require(offset, destination.Length);
        if (!destination.IsEmpty)
            ReadChecked(offset, destination);
    }

    public byte[] Read(long offset, long count)
    {
        Require(offset, count);
        Limits.Check(path, count, Limits.ArrayValues, "bytes in one piece");
        byte[] bytes = new byte[count];
        Read(offset, bytes);
        return bytes;
    }

    /// <summary>The same bytes, ready for a run of reads.</summary>
    public virtual ByteSource Prepare() => this;

    /// <summary>Enough of the start to tell the format.</summary>
    public byte[] Head() => Read(0, Math.Min(length, HeadLength));

    /// <summary>Refuses a range that is not there, before anything is allocated for it.</summary>
    public void Require(long offset, long count)
    {
        if (offset < 0 || count < 0 || count > length - offset)
            throw Damaged(Invariant($"it promises {count:N0} bytes at offset {offset:N0}, but holds {length:N0}"));
    }

    public EegFormatException Damaged(string finding, Exception? cause = null) =>
        new(path, $"{finding}. The file is cut short or damaged; copy or export it again.", cause);

    /// <summary>Reads a range that is known to be there, and is not empty.</summary>
    protected abstract void ReadChecked(long offset, Span<byte> destination);
}
