namespace Eeg.Data;

/// <summary>An HDF5 data set stored as equal boxes, each perhaps shuffled and compressed. It is put together whenever it is read.</summary>
internal sealed class Hdf5Chunks : ByteSource
{
    // HDF5's numbers for its filters.
    private const int Deflate = 1;
    private const int Shuffle = 2;
    private const int Checksum = 3;

    // The address of the index of an array that was never written to.
    private const long Nowhere = -1;

    private readonly Hdf5File file;
    private readonly int[] shape;
    private readonly int[] box;
    private readonly byte[] fill;
    private readonly int itemSize;
    private readonly int boxBytes;
    private readonly List<int> filters;
    private readonly List<Chunk> chunks;

    public Hdf5Chunks(Hdf5File file, long tree, int[] shape, int[] box, byte[] fill, List<int> filters, long length)
        : base(file.Source.Path, length)
    {
        this.file = file;
        this.shape = shape;
        this.box = box;
        this.fill = fill;
        itemSize = fill.Length;
        this.filters = filters;
        if (filters.Exists(filter => filter is not (Deflate or Shuffle or Checksum)))
            throw file.Unsupported("a compression other than deflate");

        long bytes = (long)StoredArray.CountOf(Path, box) * itemSize;
        Limits.Check(Path, Math.Max(bytes, length), Limits.ArrayValues, "bytes in one chunked array");
        if (bytes == 0)
            throw Damaged("an array has empty chunks");
        boxBytes = (int)bytes;

        // A key is the chunk's size and skipped filters, then its corner, with one more axis for the bytes of an item.
        int keySize = (2 * sizeof(uint)) + ((shape.Length + 1) * sizeof(long));
        chunks = tree == Nowhere ? [] : [.. file.Leaves(tree, keySize).Select(leaf => ReadKey(leaf.Key, leaf.Address))];
        if (chunks.DistinctBy(chunk => string.Join(' ', chunk.Corner)).Count() < chunks.Count)
            throw Damaged("a part of an array is stored twice");
        if (length > file.Source.Length * Limits.CompressionRatio)
            throw Damaged("nearly all of an array is missing");
    }

    public override bool IsSequential => true;

    public override ByteSource Prepare()
    {
        byte[] whole = new byte[Length];
        if (fill.AsSpan().ContainsAnyExcept((byte)0))
        {
            for (int offset = 0; offset < whole.Length; offset += itemSize)
                fill.CopyTo(whole, offset);
        }

        foreach (Chunk chunk in chunks)
            Place(Decode(chunk), chunk.Corner, axis: 0, whole);
        return new MemorySource(Path, whole);
    }

    protected override void ReadChecked(long offset, Span<byte> destination) => Prepare().Read(offset, destination);

    private Chunk ReadKey(byte[] key, long address)
    {
        long offset = file.Locate(address);
        var reader = new ByteReader(new MemorySource(Path, key), 0);
        long size = reader.UInt32();
        long skippedFilters = reader.UInt32();
        int[] corner = StoredArray.ShapeOf(Path, [.. shape.Select(_ => reader.Int64())]);
        file.Source.Require(offset, size);

        bool isOnGrid = Enumerable.Range(0, shape.Length).All(axis => corner[axis] < shape[axis] && corner[axis] % box[axis] == 0);
        if (!isOnGrid || boxBytes > size * Limits.CompressionRatio)
            throw Damaged("a chunk does not fit its array");
        return new Chunk(offset, size, skippedFilters, corner);
    }

    // A checksum is four more bytes at the end, which both ways of reading leave.
    private byte[] Decode(Chunk chunk)
    {
        byte[] bytes = Uses(chunk, Deflate)
            ? DecodedSource.Inflate(file.Source, chunk.Offset, chunk.Size, boxBytes).Read(0, boxBytes)
            : file.Source.Read(chunk.Offset, boxBytes);
        return Uses(chunk, Shuffle) ? Unshuffle(bytes) : bytes;
    }

    private bool Uses(Chunk chunk, int filter)
    {
        int index = filters.IndexOf(filter);
        return index >= 0 && ((chunk.SkippedFilters >> index) & 1) == 0;
    }

    // Shuffling stores the first byte of every item, then the second byte of every item, and so on.
    private byte[] Unshuffle(byte[] shuffled)
    {
        byte[] items = new byte[boxBytes];
        int from = 0;
        for (int part = 0; part < itemSize; part++)
        {
            for (int to = part; to < items.Length; to += itemSize)
                items[to] = shuffled[from++];
        }

        return items;
    }

    /// <summary>Copies a box into the array, one axis at a time. A box at the edge reaches beyond the array, and is cut.</summary>
    private void Place(ReadOnlySpan<byte> part, int[] corner, int axis, Span<byte> whole)
    {
        int count = Math.Min(box[axis], shape[axis] - corner[axis]);
        if (axis == shape.Length - 1)
        {
            part[..(count * itemSize)].CopyTo(whole[(corner[axis] * itemSize)..]);
            return;
        }

        int partStride = part.Length / box[axis];
        int wholeStride = whole.Length / shape[axis];
        for (int index = 0; index < count; index++)
        {
            ReadOnlySpan<byte> from = part.Slice(index * partStride, partStride);
            Span<byte> to = whole.Slice((corner[axis] + index) * wholeStride, wholeStride);
            Place(from, corner, axis + 1, to);
        }
    }

    /// <summary>A stored box. <paramref name="SkippedFilters"/> has a bit for each filter that was not applied to it.</summary>
    private sealed record Chunk(long Offset, long Size, long SkippedFilters, int[] Corner);
}
