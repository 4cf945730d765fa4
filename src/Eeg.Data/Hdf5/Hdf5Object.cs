namespace Eeg.Data;

/// <summary>An HDF5 group or data set: a list of typed messages.</summary>
internal sealed class Hdf5Object
{
    private const int PrefixSize = 16;
    private const int MessageHeaderSize = 8;

    private readonly Hdf5File file;
    private readonly List<(Hdf5Message Type, byte[] Body)> messages = [];

    public Hdf5Object(Hdf5File file, long address)
    {
        this.file = file;
        ByteReader prefix = file.At(address);
        int version = prefix.Byte();
        if (version != 1)
            throw file.Unsupported("the newer object headers");

        prefix.Skip(1); // Reserved
        int count = prefix.UInt16();
        prefix.Skip(4); // The number of links to the object
        long size = prefix.UInt32();
        ReadMessages(address + PrefixSize, size, count);
    }

    public bool IsGroup => messages.Exists(message => message.Type is Hdf5Message.SymbolTable or Hdf5Message.LinkInfo);

    public bool HoldsReferences => Message(Hdf5Message.Datatype) is { } datatype && Hdf5Dataset.IsReference(datatype);

    /// <summary>The body of the first message of a type, if there is one.</summary>
    public ByteReader? Message(Hdf5Message type)
    {
        int index = messages.FindIndex(message => message.Type == type);
        return index < 0 ? null : Open(messages[index].Body);
    }

    /// <summary>An attribute's value as text; null if there is no such attribute.</summary>
    public string? Attribute(string name)
    {
        foreach (var (_, body) in messages.Where(message => message.Type == Hdf5Message.Attribute))
        {
            ByteReader reader = Open(body);
            int version = reader.Byte();
            reader.Skip(1); // Flags

            // Version 1 pads each part to a multiple of eight bytes.
            int Padded(int size) => version == 1 ? (size + 7) & ~7 : size;
            int nameSize = Padded(reader.UInt16());
            int datatypeSize = Padded(reader.UInt16());
            int dataspaceSize = Padded(reader.UInt16());
            if (version == 3)
                reader.Skip(1); // The name's character set
            if (reader.Name(nameSize) != name)
                continue;

            ByteReader datatype = Open(reader.Bytes(datatypeSize));
            datatype.Skip(4); // The class and its bits
            long valueSize = datatype.UInt32();
            reader.Skip(dataspaceSize);
            return reader.Name(Math.Min(valueSize, reader.Remaining));
        }

        return null;
    }

    // The messages lie in blocks, and a continuation message gives the place of another block.
    private void ReadMessages(long firstAddress, long firstSize, int count)
    {
        HashSet<long> seen = [];
        var blocks = new Queue<(long Address, long Size)>([(firstAddress, firstSize)]);
        while (blocks.TryDequeue(out var block))
        {
            if (!seen.Add(block.Address))
                throw file.Source.Damaged("one of its headers runs in a circle");

            ByteReader reader = file.At(block.Address);
            long end = reader.Position + block.Size;
            while (messages.Count < count && reader.Position + MessageHeaderSize <= end)
            {
                var type = (Hdf5Message)reader.UInt16();
                int size = reader.UInt16();
                reader.Skip(4); // Flags
                byte[] body = reader.Bytes(size);
                messages.Add((type, body));
                if (type == Hdf5Message.Continuation)
                    blocks.Enqueue(ReadContinuation(body));
            }
        }
    }

    private (long Address, long Size) ReadContinuation(byte[] body)
    {
        ByteReader reader = Open(body);
        long address = reader.Int64();
        long size = reader.Int64();
        return (address, size);
    }

    private ByteReader Open(byte[] body) => new(new MemorySource(file.Source.Path, body), 0);
}
