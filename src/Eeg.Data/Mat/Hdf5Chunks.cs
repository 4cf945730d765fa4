namespace Eeg.Data;

/// <summary>An HDF5 data set stored as equal boxes, each perhaps shuffled and compressed. It is put together whenever it is read.</summary>
internal sealed class Hdf5Chunks : ByteSource
{
    private const int Deflate = 1, Shuffle = 2, Checksum = 3;

    private readonly Hdf5File file;
    private readonly int[] shape, box;
    private readonly int itemSize, boxBytes;
    private readonly List<int> filters;
    private readonly List<Chunk> chunks;

    public Hdf5Chunks(Hdf5File file, long tree, int[] shape, int[] box, int itemSize, List<int> filters, long length)
        : base(file.Source.Path, length)
    {
        (this.file, this.shape, this.box, this.itemSize, this.filters) = (file, shape, box, itemSize, filters);
        if (filters.Exists(filter => filter is not (Deflate or Shuffle or Checksum)))
            throw file.Unsupported("a compression other than deflate");
        long bytes = (long)StoredArray.CountOf(Path, box) * itemSize;
        Limits.Check(Path, Math.Max(bytes, length), Limits.ArrayValues, "bytes in one chunked array");
        boxBytes = bytes > 0 ? (int)bytes : throw Damaged("an array has empty chunks");

        chunks = [.. file.Leaves(tree, keySize: 16 + (8 * shape.Length)).Select(leaf => ReadKey(leaf.Key, leaf.Address))];
        double expected = shape.Zip(box, (size, step) => Math.Ceiling((double)size / step)).Aggregate((product, count) => product * count);
        if (chunks.DistinctBy(chunk => string.Join(' ', chunk.Corner)).Count() != expected
            || length > file.Source.Length * Limits.CompressionRatio)
        {
            throw Damaged("parts of an array are missing");
        }
    }

    public override bool IsSequential => true;

    public override ByteSource Prepare()
    {
        byte[] whole = new byte[Length];
        foreach (Chunk chunk in chunks)
            Place(Decode(chunk), chunk.Corner, 0, whole);
        return new MemorySource(Path, whole);
    }

    protected override void ReadChecked(long offset, Span<byte> destination) => Prepare().Read(offset, destination);

    private Chunk ReadKey(byte[] key, long address)
    {
        var reader = new ByteReader(new MemorySource(Path, key), 0);
        var chunk = new Chunk(
            file.Locate(address), reader.UInt32(), reader.UInt32(), StoredArray.ShapeOf(Path, [.. shape.Select(_ => reader.Int64())]));
        file.Source.Require(chunk.Offset, chunk.Size);
        return boxBytes <= chunk.Size * Limits.CompressionRatio
            && chunk.Corner.Index().All(at => at.Item < shape[at.Index] && at.Item % box[at.Index] == 0)
            ? chunk
            : throw Damaged("a chunk does not fit its array");
    }

    // A checksum is four more bytes at the end, which both ways of reading leave.
    private byte[] Decode(Chunk chunk)
    {
        bool Uses(int filter) => filters.IndexOf(filter) is >= 0 and int index && ((chunk.SkippedFilters >> index) & 1) == 0;
        byte[] bytes = Uses(Deflate)
            ? DecodedSource.Inflate(file.Source, chunk.Offset, chunk.Size, boxBytes).Read(0, boxBytes)
            : file.Source.Read(chunk.Offset, boxBytes);
        if (!Uses(Shuffle))
            return bytes;

        byte[] items = new byte[boxBytes];
        for (int part = 0, from = 0; part < itemSize; part++)
        {
            for (int to = part; to < items.Length; to += itemSize)
                items[to] = bytes[from++];
        }

        return items;
    }

    private void Place(ReadOnlySpan<byte> part, int[] corner, int axis, Span<byte> whole)
    {
        int count = Math.Min(box[axis], shape[axis] - corner[axis]), from = part.Length / box[axis], to = whole.Length / shape[axis];
        if (axis == shape.Length - 1)
        {
            part[..(count * itemSize)].CopyTo(whole[(corner[axis] * itemSize)..]);
            return;
        }

        for (int index = 0; index < count; index++)
            Place(part.Slice(index * from, from), corner, axis + 1, whole.Slice((corner[axis] + index) * to, to));
    }

    private sealed record Chunk(long Offset, long Size, long SkippedFilters, int[] Corner);
}
