using System.Text;

namespace Eeg.Data;

/// <summary>Level 5: nested, tagged elements. Large arrays are passed over and stay in the file, compressed or not.</summary>
internal sealed class Mat5Reader
{
    private const int HeaderSize = 128;
    private const int TagSize = 8;

    // The types of element that are not plain numbers.
    private const int Matrix = 14;
    private const int Compressed = 15;
    private const int Utf8 = 16;
    private const int Utf16 = 17;
    private const int Utf32 = 18;

    // A matrix's flags, whose lowest byte is its class.
    private const int ClassMask = 0xFF;
    private const int LogicalFlag = 0x200;
    private const int ComplexFlag = 0x800;

    private const int CellClass = 1;
    private const int StructClass = 2;
    private const int CharClass = 4;
    private const int FirstNumericClass = 6;
    private const int OpaqueClass = 17;

    // Small arrays are copied in passing, since going back for one means inflating its variable again.
    private const int LargestCopied = 4096;

    private static readonly string[] NumericClasses =
        ["double", "single", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"];

    private readonly ByteReader reader;
    private long itemsRead;

    private Mat5Reader(ByteReader reader) => this.reader = reader;

    private string Path => reader.Source.Path;

    public static MatStruct Read(FileSource file, bool isBigEndian)
    {
        List<(string Name, Func<Mat5Reader> Open)> variables = [];
        var top = new ByteReader(file, HeaderSize) { IsBigEndian = isBigEndian };
        while (top.Remaining > 0)
        {
            Func<Mat5Reader> open = PassVariable(top);
            string name = open().ReadName();
            if (name != "")
                variables.Add((name, open));
            Limits.Check(file.Path, variables.Count, Limits.Items, "variables");
        }

        return new MatStruct([.. variables.Select(variable => variable.Name)], index => variables[index].Open().ReadMatrix(depth: 0));
    }

    /// <summary>Moves past a variable, and returns the way to read it from its start.</summary>
    private static Func<Mat5Reader> PassVariable(ByteReader top)
    {
        ByteSource file = top.Source;
        bool isBigEndian = top.IsBigEndian;
        ByteReader At(ByteSource source, long position) => new(source, position) { IsBigEndian = isBigEndian };

        long type = top.UInt32();
        long size = top.UInt32();
        long start = top.Position;
        top.Skip(size);
        if (type != Compressed)
            return () => new Mat5Reader(At(file, start - TagSize));

        // Only the tag inside says how long the inflated variable is.
        ByteReader innerTag = At(DecodedSource.Inflate(file, start, size, TagSize), 0);
        innerTag.Skip(4); // The type
        long length = TagSize + innerTag.UInt32();
        return () => new Mat5Reader(At(DecodedSource.Inflate(file, start, size, length), 0));
    }

    private string ReadName() => ReadMatrixSize() == 0 ? "" : ReadHeader().Name;

    private long ReadMatrixSize()
    {
        if (reader.UInt32() != Matrix)
            throw reader.Source.Damaged("a variable does not start as one should");
        return reader.UInt32();
    }

    private (int Flags, int[] Shape, string Name) ReadHeader()
    {
        long[] flagWords = ReadIntegers();
        if (flagWords.Length == 0)
            throw reader.Source.Damaged("a variable has no class");

        int flags = (int)flagWords[0];
        bool hasShape = (flags & ClassMask) != OpaqueClass;
        int[] shape = hasShape ? StoredArray.ShapeOf(Path, ReadIntegers()) : [];
        string name = Encoding.Latin1.GetString(ReadElement().Bytes);
        return (flags, shape, name);
    }

    private MatValue ReadMatrix(int depth)
    {
        Limits.Check(Path, depth, Limits.Nesting, "levels of nesting");
        long size = ReadMatrixSize();
        long end = reader.Position + size;
        if (size == 0)
            return MatNumbers.Empty(Path, [0, 0]);

        var (flags, shape, _) = ReadHeader();
        MatValue value = (flags & ClassMask) switch
        {
            CellClass => new MatCell(shape, ReadItems(StoredArray.CountOf(Path, shape), depth)),
            StructClass => ReadStruct(shape, depth),
            CharClass => ReadText(shape),
            _ when RealClassName(flags) is { } className => new MatNumbers(ReadNumbers(shape), className),
            _ => MatSkipped.Value,
        };
        reader.Skip(end - reader.Position);
        return value;
    }

    /// <summary>MATLAB's name for a class of real numbers; null for anything else.</summary>
    private static string? RealClassName(int flags)
    {
        int index = (flags & ClassMask) - FirstNumericClass;
        if (index < 0 || index >= NumericClasses.Length || (flags & ComplexFlag) != 0)
            return null;
        return (flags & LogicalFlag) != 0 ? "logical" : NumericClasses[index];
    }

    private MatValue[] ReadItems(long count, int depth)
    {
        // Each item takes a tag at least.
        reader.Source.Require(reader.Position, count * TagSize);
        itemsRead += count;
        Limits.Check(Path, itemsRead, Limits.Items, "cells and fields in one variable");
        return [.. Enumerable.Range(0, (int)count).Select(_ => ReadMatrix(depth + 1))];
    }

    private MatValue ReadStruct(int[] shape, int depth)
    {
        string[] names = ReadFieldNames();
        long count = (long)StoredArray.CountOf(Path, shape) * names.Length;
        return MatStruct.From(shape, names, ReadItems(count, depth));
    }

    // The names lie in one block, each padded with NULs to the same width.
    private string[] ReadFieldNames()
    {
        long width = ReadIntegers().FirstOrDefault();
        byte[] block = ReadElement().Bytes;
        if (width <= 0 || width > block.Length)
            return [];
        return [.. block.Chunk((int)width).Select(name => Encoding.Latin1.GetString(name).Split('\0')[0])];
    }

    private MatText ReadText(int[] shape)
    {
        var (type, bytes) = ReadElement();
        string letters = type switch
        {
            Utf8 => Encoding.UTF8.GetString(bytes),
            Utf32 => new UTF32Encoding(reader.IsBigEndian, byteOrderMark: false).GetString(bytes),
            _ => new string(AsVector(bytes, TypeOf(type)).Read<char>()),
        };
        return MatText.FromColumns(letters, shape.FirstOrDefault());
    }

    private StoredArray ReadNumbers(int[] shape)
    {
        var (code, size, padding) = ReadTag();
        NumberType type = TypeOf(code);
        if ((long)StoredArray.CountOf(Path, shape) * type.Size != size)
            throw reader.Source.Damaged($"an array of {string.Join(" x ", shape)} values has {size} bytes");
        if (size > LargestCopied)
            return new StoredArray(reader.Source, reader.Position, type, shape, isColumnMajor: true);

        var copy = new MemorySource(Path, ReadPadded(size, padding));
        return new StoredArray(copy, offset: 0, type, shape, isColumnMajor: true);
    }

    private long[] ReadIntegers()
    {
        var (type, bytes) = ReadElement();
        return AsVector(bytes, TypeOf(type)).Read<long>();
    }

    private StoredArray AsVector(byte[] bytes, NumberType type) =>
        new(new MemorySource(Path, bytes), offset: 0, type, [bytes.Length / type.Size], isColumnMajor: false);

    private (int Type, byte[] Bytes) ReadElement()
    {
        var (type, size, padding) = ReadTag();
        return (type, ReadPadded(size, padding));
    }

    private byte[] ReadPadded(long size, long padding)
    {
        byte[] bytes = reader.Bytes(size);
        reader.Skip(Math.Min(padding, reader.Remaining));
        return bytes;
    }

    private (int Type, long Size, long Padding) ReadTag()
    {
        long word = reader.UInt32();
        int type = (int)(word & 0xFFFF);

        // Up to four bytes can share the tag, with their count in the upper half of the type.
        long smallSize = word >> 16;
        if (smallSize > 0)
            return (type, smallSize, Padding: 4 - smallSize);

        // Other elements are padded to a multiple of eight bytes.
        long size = reader.UInt32();
        return (type, size, Padding: -size & 7);
    }

    private NumberType TypeOf(int code)
    {
        var (kind, size) = code switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 or Utf16 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw reader.Source.Damaged($"an array has the unknown type {code}"),
        };
        return new NumberType(kind, size, reader.IsBigEndian);
    }
}
