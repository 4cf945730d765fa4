namespace Eeg.Data;

/// <summary>
/// The part of HDF5 that MAT 7.3 uses: the original superblock, symbol tables and B-trees. It is written out here because a general
/// library allocates whatever size a damaged file states, and one wrong byte can ask for a gigabyte.
/// </summary>
internal sealed class Hdf5File
{
    // MATLAB's own header comes first, and addresses count from its end.
    private const int Origin = 512;

    // Addresses and lengths may have other sizes in HDF5, but not in a file of MATLAB's.
    private const int AddressSize = 8;

    public Hdf5File(FileSource source)
    {
        Source = source;
        ByteReader block = At(0, "\u0089HDF\r\n\u001A\n");
        int version = block.Byte();
        block.Skip(4); // The versions of other structures
        int addressSize = block.Byte();
        int lengthSize = block.Byte();
        if (version > 1 || addressSize != AddressSize || lengthSize != AddressSize)
            throw Unsupported("a newer layout");

        // The sizes of tree nodes and the flags; then four addresses and the root's name.
        int settingsSize = version == 0 ? 9 : 13;
        block.Skip(settingsSize + (5 * AddressSize));
        Root = block.Int64();
    }

    public FileSource Source { get; }

    /// <summary>The address of the topmost group.</summary>
    public long Root { get; }

    /// <summary>Where an address lies in the file.</summary>
    public long Locate(long address)
    {
        if (address < 0 || address > Source.Length - Origin)
            throw Source.Damaged("an address in it lies outside the file");
        return Origin + address;
    }

    /// <summary>A reader at an address, past the signature that must stand there.</summary>
    public ByteReader At(long address, string signature = "")
    {
        var reader = new ByteReader(Source, Locate(address));
        if (reader.Name(signature.Length) != signature)
            throw Source.Damaged("one of its HDF5 structures is not where it should be");
        return reader;
    }

    public EegFormatException Unsupported(string feature) =>
        new(Source.Path, $"it is damaged, or uses {feature} of HDF5, which this reader lacks. "
            + "Save it again from MATLAB, with -v7 if it fits.");

    /// <summary>The members of a group.</summary>
    public List<(string Name, long Address)> Links(Hdf5Object group)
    {
        ByteReader table = group.Message(Hdf5Message.SymbolTable) ?? throw Unsupported("the newer groups");
        long tree = table.Int64();
        long heapAddress = table.Int64();

        ByteReader heap = At(heapAddress, "HEAP");
        heap.Skip(20); // The version, the size and the free list
        long names = heap.Int64();

        List<(string Name, long Address)> links = [];
        foreach (var (_, nodeAddress) in Leaves(tree, keySize: AddressSize))
        {
            ByteReader node = At(nodeAddress, "SNOD");
            node.Skip(2); // The version
            int count = node.UInt16();
            for (int entry = 0; entry < count; entry++)
            {
                long nameOffset = node.Int64();
                string name = At(names + nameOffset).Until('\0');
                long address = node.Int64();
                node.Skip(24); // A cache of what the object's header says
                links.Add((name, address));
            }
        }

        return links;
    }

    /// <summary>The lowest entries of a B-tree, each with the key before it.</summary>
    public List<(byte[] Key, long Address)> Leaves(long root, int keySize)
    {
        List<(byte[] Key, long Address)> leaves = [];
        HashSet<long> seen = [root];
        var nodes = new Queue<long>([root]);
        while (nodes.TryDequeue(out long address))
        {
            ByteReader node = At(address, "TREE");
            node.Skip(1); // The kind of tree
            int level = node.Byte();
            int count = node.UInt16();
            node.Skip(2 * AddressSize); // The siblings
            for (int entry = 0; entry < count; entry++)
            {
                byte[] key = node.Bytes(keySize);
                long child = node.Int64();
                if (!seen.Add(child) || seen.Count > Source.Length / AddressSize)
                    throw Source.Damaged("one of its indexes runs in a circle");
                if (level == 0)
                    leaves.Add((key, child));
                else
                    nodes.Enqueue(child);
            }
        }

        return leaves;
    }
}
