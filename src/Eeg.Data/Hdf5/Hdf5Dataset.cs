namespace Eeg.Data;

/// <summary>Works out from an HDF5 data set's messages what its values are, and where they lie.</summary>
internal static class Hdf5Dataset
{
    // A datatype starts with its class, in the lower half of a byte, and then the bits that qualify it.
    private const int ClassMask = 0xF;
    private const int IntegerClass = 0;
    private const int FloatClass = 1;
    private const int ReferenceClass = 7;
    private const int BigEndianBit = 1;
    private const int SignedBit = 8;

    private enum Storage
    {
        Compact,
        Contiguous,
        Chunked,
    }

    public static bool IsReference(ByteReader datatype) => (datatype.Byte() & ClassMask) == ReferenceClass;

    /// <summary>The real numbers or references of a data set; null if it holds something else.</summary>
    public static StoredArray? Read(Hdf5File file, Hdf5Object item)
    {
        if (item.Message(Hdf5Message.Datatype) is not { } datatype || ReadType(datatype) is not { } type)
            return null;
        if (item.Message(Hdf5Message.Dataspace) is not { } dataspace || item.Message(Hdf5Message.Layout) is not { } layout)
            return null;

        string path = file.Source.Path;
        int[] shape = ReadShape(path, dataspace);
        long size = (long)StoredArray.CountOf(path, shape) * type.Size;
        StoredArray At(ByteSource source, long offset) => new(source, offset, type, shape, isColumnMajor: false);
        if (size == 0)
            return At(file.Source, 0);

        switch (ReadStorage(layout))
        {
            case Storage.Compact:
                return At(layout.Source, layout.Position);
            case Storage.Contiguous:
                return At(file.Source, file.Locate(layout.Int64()));
            case Storage.Chunked when shape.Length > 0:
                long tree = layout.Int64();
                int[] box = StoredArray.ShapeOf(path, [.. shape.Select(_ => layout.UInt32())]);
                List<int> filters = ReadFilters(file, item);
                return At(new Hdf5Chunks(file, tree, shape, box, ReadFill(item, type.Size), filters, size), 0);
            default:
                throw file.Unsupported("a newer storage layout");
        }
    }

    private static NumberType? ReadType(ByteReader datatype)
    {
        int typeClass = datatype.Byte() & ClassMask;
        int bits = datatype.Byte();
        datatype.Skip(2); // More bits
        int size = (int)datatype.UInt32();

        // A reference is an address, and is read as an integer.
        char kind = typeClass switch
        {
            IntegerClass => (bits & SignedBit) != 0 ? 'i' : 'u',
            FloatClass => 'f',
            ReferenceClass => 'i',
            _ => '?',
        };
        var type = new NumberType(kind, size, IsBigEndian: (bits & BigEndianBit) != 0);
        return type.IsSupported ? type : null;
    }

    private static int[] ReadShape(string path, ByteReader dataspace)
    {
        int version = dataspace.Byte();
        int rank = dataspace.Byte();
        dataspace.Skip(version == 1 ? 6 : 2); // Flags and reserved bytes
        return StoredArray.ShapeOf(path, [.. Enumerable.Range(0, rank).Select(_ => dataspace.Int64())]);
    }

    /// <summary>Reads a layout up to its values, if it is compact, and else up to their address. Null for an unknown version.</summary>
    private static Storage? ReadStorage(ByteReader layout)
    {
        int version = layout.Byte();
        if (version < 3)
        {
            int rank = layout.Byte();
            var oldStorage = (Storage)layout.Byte();
            layout.Skip(5); // Reserved
            if (version == 0)
                return null;
            if (oldStorage == Storage.Compact)
                layout.Skip((rank + 1) * sizeof(uint)); // The shape and the size
            return oldStorage;
        }

        var storage = (Storage)layout.Byte();
        if (storage == Storage.Chunked)
            layout.Skip(1); // The rank
        if (version > 3)
            return null;
        if (storage == Storage.Compact)
            layout.Skip(2); // The size
        return storage;
    }

    /// <summary>The bytes of the item that stands wherever nothing was written: zeros, unless the data set gives others.</summary>
    private static byte[] ReadFill(Hdf5Object item, int itemSize)
    {
        const int IsGivenBit = 0x20;
        if (item.Message(Hdf5Message.FillValue) is not { } reader)
            return new byte[itemSize];

        bool isGiven = reader.Byte() < 3 ? reader.Skip(2).Byte() != 0 : (reader.Byte() & IsGivenBit) != 0;
        return isGiven && reader.UInt32() == itemSize ? reader.Bytes(itemSize) : new byte[itemSize];
    }

    private static List<int> ReadFilters(Hdf5File file, Hdf5Object item)
    {
        if (item.Message(Hdf5Message.Filters) is not { } reader)
            return [];

        int version = reader.Byte();
        if (version != 1)
            throw file.Unsupported("the newer filter lists");

        int count = reader.Byte();
        reader.Skip(6); // Reserved
        List<int> filters = [];
        for (int index = 0; index < count; index++)
        {
            filters.Add(reader.UInt16());
            int nameSize = reader.UInt16();
            reader.Skip(2); // Flags
            int parameters = reader.UInt16();
            int paddedParameters = parameters + (parameters % 2);
            reader.Skip(nameSize + (paddedParameters * sizeof(uint)));
        }

        return filters;
    }
}
