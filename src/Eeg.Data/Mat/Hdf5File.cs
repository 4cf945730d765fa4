namespace Eeg.Data;

/// <summary>
/// The part of HDF5 that MAT 7.3 uses: the original superblock, symbol tables and B-trees. It is written out here because a general
/// library allocates whatever size a damaged file states, and one wrong byte can ask for a gigabyte.
/// </summary>
internal sealed class Hdf5File
{
    // MATLAB's own header comes first, and addresses count from its end.
    private const int Origin = 512;

    public Hdf5File(FileSource source)
    {
        Source = source;
        ByteReader block = At(0, "\u0089HDF\r\n\u001A\n");
        int version = block.Byte(), addressSize = block.Skip(4).Byte(), lengthSize = block.Byte();
        if (version > 1 || addressSize != 8 || lengthSize != 8)
            throw Unsupported("a newer layout");
        Root = block.Skip(version == 0 ? 49 : 53).Int64();
    }

    public FileSource Source { get; }

    public long Root { get; }

    /// <summary>Where an address lies in the file.</summary>
    public long Locate(long address) =>
        address >= 0 && address <= Source.Length - Origin
            ? Origin + address
            : throw Source.Damaged("an address in it lies outside the file");

    public ByteReader At(long address, string signature = "")
    {
        var reader = new ByteReader(Source, Locate(address));
        return reader.Name(signature.Length) == signature
            ? reader
            : throw Source.Damaged("one of its HDF5 structures is not where it should be");
    }

    public EegFormatException Unsupported(string feature) =>
        new(Source.Path, $"it is damaged, or uses {feature} of HDF5, which this reader lacks. "
            + "Save it again from MATLAB, with -v7 if it fits.");

    /// <summary>The members of a group.</summary>
    public List<(string Name, long Address)> Links(Hdf5Object group)
    {
        ByteReader table = group.Message(Hdf5Object.SymbolTable) ?? throw Unsupported("the newer groups");
        long tree = table.Int64(), names = At(table.Int64(), "HEAP").Skip(20).Int64();
        List<(string Name, long Address)> links = [];
        foreach (var (_, address) in Leaves(tree, keySize: 8))
        {
            ByteReader node = At(address, "SNOD").Skip(2);
            for (int count = node.UInt16(); count > 0; count--, node.Skip(24))
                links.Add((At(names + node.Int64()).Until('\0'), node.Int64()));
        }

        return links;
    }

    /// <summary>The lowest entries of a B-tree, each with the key before it.</summary>
    public List<(byte[] Key, long Address)> Leaves(long root, int keySize)
    {
        List<(byte[] Key, long Address)> leaves = [];
        HashSet<long> seen = [root];
        for (Queue<long> nodes = new([root]); nodes.TryDequeue(out long address);)
        {
            ByteReader node = At(address, "TREE").Skip(1);
            int level = node.Byte(), count = node.UInt16();
            for (node.Skip(16); count > 0; count--)
            {
                var (key, child) = (node.Bytes(keySize), node.Int64());
                if (!seen.Add(child) || seen.Count > Source.Length / 8)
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
