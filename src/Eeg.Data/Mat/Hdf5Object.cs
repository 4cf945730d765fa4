namespace Eeg.Data;

/// <summary>An HDF5 group or data set: a list of typed messages.</summary>
internal sealed class Hdf5Object
{
    public const int SymbolTable = 0x11;

    private const int Dataspace = 1, LinkInfo = 2, Datatype = 3, Layout = 8, Filters = 0xB, AttributeMessage = 0xC, Continuation = 0x10;
    private const int IntegerClass = 0, FloatClass = 1, ReferenceClass = 7;

    private readonly Hdf5File file;
    private readonly List<(int Type, byte[] Body)> messages = [];

    public Hdf5Object(Hdf5File file, long address)
    {
        this.file = file;
        ByteReader header = file.At(address);
        if (header.Byte() != 1)
            throw file.Unsupported("the newer object headers");
        int count = header.Skip(1).UInt16();
        HashSet<long> seen = [];
        for (Queue<(long Address, long Size)> blocks = new([(address + 16, header.Skip(4).UInt32())]); blocks.TryDequeue(out var block);)
        {
            ByteReader reader = seen.Add(block.Address)
                ? file.At(block.Address)
                : throw file.Source.Damaged("one of its headers runs in a circle");
            for (long end = reader.Position + block.Size; messages.Count < count && reader.Position + 8 <= end;)
            {
                int type = reader.UInt16(), size = reader.UInt16();
                messages.Add((type, reader.Skip(4).Bytes(size)));
                if (type == Continuation && Open(messages[^1].Body) is var next)
                    blocks.Enqueue((next.Int64(), next.Int64()));
            }
        }
    }

    public bool IsGroup => messages.Exists(message => message.Type is SymbolTable or LinkInfo);

    public bool HoldsReferences => (Message(Datatype)?.Byte() & 0xF) == ReferenceClass;

    public ByteReader? Message(int type) => messages.Find(message => message.Type == type).Body is { } body ? Open(body) : null;

    /// <summary>An attribute's value as text; null if there is no such attribute.</summary>
    public string? Attribute(string name)
    {
        foreach (ByteReader reader in messages.Where(message => message.Type == AttributeMessage).Select(message => Open(message.Body)))
        {
            int version = reader.Byte();
            int Padded(int size) => version == 1 ? (size + 7) & ~7 : size;
            int nameSize = Padded(reader.Skip(1).UInt16()), typeSize = Padded(reader.UInt16()), spaceSize = Padded(reader.UInt16());
            if (reader.Skip(version == 3 ? 1 : 0).Name(nameSize) != name)
                continue;
            long size = Open(reader.Bytes(typeSize)).Skip(4).UInt32();
            return reader.Skip(spaceSize).Name(Math.Min(size, reader.Remaining));
        }

        return null;
    }

    /// <summary>The real numbers or references of a data set; null if it holds something else.</summary>
    public StoredArray? Array()
    {
        if ((Message(Dataspace), ReadType(), Message(Layout)) is not ({ } space, { } type, { } layout))
            return null;
        int spaceVersion = space.Byte(), rank = space.Byte();
        space.Skip(spaceVersion == 1 ? 6 : 2);
        int[] shape = StoredArray.ShapeOf(file.Source.Path, [.. Enumerable.Range(0, rank).Select(_ => space.Int64())]);
        long size = (long)StoredArray.CountOf(file.Source.Path, shape) * type.Size;
        var (source, offset) = size == 0 ? (file.Source, 0) : Locate(layout, shape, type.Size, size);
        return new(source, offset, type, shape, isColumnMajor: false);
    }

    private ByteReader Open(byte[] body) => new(new MemorySource(file.Source.Path, body), 0);

    private NumberType? ReadType()
    {
        if (Message(Datatype) is not { } reader)
            return null;
        int typeClass = reader.Byte() & 0xF, bits = reader.Byte();
        char kind = typeClass switch { IntegerClass => (bits & 8) != 0 ? 'i' : 'u', FloatClass => 'f', ReferenceClass => 'i', _ => '?' };
        return new NumberType(kind, (int)reader.Skip(2).UInt32(), (bits & 1) != 0) is { IsSupported: true } type ? type : null;
    }

    private (ByteSource Source, long Offset) Locate(ByteReader layout, int[] shape, int itemSize, long size)
    {
        const int Compact = 0, Contiguous = 1, Chunked = 2;
        int version = layout.Byte(), rank = version < 3 ? layout.Byte() : 0, kind = layout.Byte();
        layout.Skip(version < 3 ? 5 : kind == Chunked ? 1 : 0);
        switch (version is >= 1 and <= 3 ? kind : -1)
        {
            case Compact:
                return (layout.Source, layout.Skip(version < 3 ? (4 * rank) + 4 : 2).Position);
            case Contiguous:
                return (file.Source, file.Locate(layout.Int64()));
            case Chunked when shape.Length > 0:
                long tree = layout.Int64();
                int[] chunk = StoredArray.ShapeOf(file.Source.Path, [.. shape.Select(_ => layout.UInt32())]);
                return (new Hdf5Chunks(file, tree, shape, chunk, itemSize, ReadFilters(), size), 0);
            default:
                throw file.Unsupported("a newer storage layout");
        }
    }

    private List<int> ReadFilters()
    {
        List<int> filters = [];
        if (Message(Filters) is not { } reader)
            return filters;
        int count = reader.Byte() == 1 ? reader.Byte() : throw file.Unsupported("the newer filter lists");
        for (reader.Skip(6); count > 0; count--)
        {
            filters.Add(reader.UInt16());
            int nameSize = reader.UInt16(), values = reader.Skip(2).UInt16();
            reader.Skip(nameSize + (4 * (values + (values % 2))));
        }

        return filters;
    }
}
