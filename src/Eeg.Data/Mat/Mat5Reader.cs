using System.Text;

namespace Eeg.Data;

/// <summary>Level 5: nested, tagged elements. Large arrays are passed over and stay in the file, compressed or not.</summary>
internal sealed class Mat5Reader
{
    private const int HeaderSize = 128, TagSize = 8, Matrix = 14, Compressed = 15, Utf8 = 16, Utf16 = 17, Utf32 = 18;
    private const int CellClass = 1, StructClass = 2, CharClass = 4, FirstNumericClass = 6, OpaqueClass = 17;
    private const int ComplexFlag = 0x800, LogicalFlag = 0x200;

    // Small arrays are copied in passing, since going back for one means inflating its variable again.
    private const int LargestCopied = 4096;

    private static readonly string[] NumericClasses =
        ["double", "single", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"];

    private readonly ByteReader reader;
    private long items;

    private Mat5Reader(ByteReader reader) => this.reader = reader;

    private string Path => reader.Source.Path;

    public static MatStruct Read(FileSource file, bool isBigEndian)
    {
        List<(string Name, Func<Mat5Reader> Open)> variables = [];
        for (var top = new ByteReader(file, HeaderSize) { IsBigEndian = isBigEndian }; top.Remaining > 0;)
        {
            long type = top.UInt32(), size = top.UInt32(), start = top.Position;
            top.Skip(size);
            Func<ByteSource> source = () => file;
            if (type == Compressed)
            {
                var tag = new ByteReader(DecodedSource.Inflate(file, start, size, TagSize), 0) { IsBigEndian = isBigEndian };
                long length = TagSize + tag.Skip(4).UInt32();
                source = () => DecodedSource.Inflate(file, start, size, length);
            }

            Mat5Reader Open() => new(new(source(), type == Compressed ? 0 : start - TagSize) { IsBigEndian = isBigEndian });
            if (Open().ReadName() is { Length: > 0 } name)
                variables.Add((name, Open));
            Limits.Check(file.Path, variables.Count, Limits.Items, "variables");
        }

        return new([.. variables.Select(variable => variable.Name)], index => variables[index].Open().ReadMatrix(0));
    }

    private string ReadName() => ReadMatrixSize() == 0 ? "" : ReadHeader().Name;

    private long ReadMatrixSize() =>
        reader.UInt32() == Matrix ? reader.UInt32() : throw reader.Source.Damaged("a variable does not start as one should");

    private (int Flags, int[] Shape, string Name) ReadHeader()
    {
        int flags = ReadIntegers() is [long first, ..] ? (int)first : throw reader.Source.Damaged("a variable has no class");
        int[] shape = (flags & 0xFF) == OpaqueClass ? [] : StoredArray.ShapeOf(Path, ReadIntegers());
        return (flags, shape, Encoding.Latin1.GetString(ReadElement().Bytes));
    }

    private MatValue ReadMatrix(int depth)
    {
        Limits.Check(Path, depth, Limits.Nesting, "levels of nesting");
        long size = ReadMatrixSize(), end = reader.Position + size;
        if (size == 0)
            return MatNumbers.Empty(Path, [0, 0]);

        var (flags, shape, _) = ReadHeader();
        int kind = flags & 0xFF;
        MatValue value = kind switch
        {
            CellClass => new MatCell(shape, ReadItems(StoredArray.CountOf(Path, shape), depth)),
            StructClass => ReadStruct(shape, depth),
            CharClass => ReadText(shape),
            >= FirstNumericClass when kind - FirstNumericClass < NumericClasses.Length && (flags & ComplexFlag) == 0 =>
                new MatNumbers(ReadNumbers(shape), (flags & LogicalFlag) != 0 ? "logical" : NumericClasses[kind - FirstNumericClass]),
            _ => MatSkipped.Value,
        };
        reader.Skip(end - reader.Position);
        return value;
    }

    private MatValue[] ReadItems(long count, int depth)
    {
        reader.Source.Require(reader.Position, count * TagSize);
        Limits.Check(Path, items += count, Limits.Items, "cells and fields in one variable");
        return [.. Enumerable.Range(0, (int)count).Select(_ => ReadMatrix(depth + 1))];
    }

    private MatValue ReadStruct(int[] shape, int depth)
    {
        long width = ReadIntegers().FirstOrDefault();
        byte[] block = ReadElement().Bytes;
        string[] names = width > 0 && width <= block.Length
            ? [.. block.Chunk((int)width).Select(name => Encoding.Latin1.GetString(name).Split('\0')[0])]
            : [];
        return MatStruct.From(shape, names, ReadItems((long)StoredArray.CountOf(Path, shape) * names.Length, depth));
    }

    private MatText ReadText(int[] shape)
    {
        var (type, bytes) = ReadElement();
        string letters = type switch
        {
            Utf8 => Encoding.UTF8.GetString(bytes),
            Utf32 => new UTF32Encoding(reader.IsBigEndian, byteOrderMark: false).GetString(bytes),
            _ => new(Copied(bytes, TypeOf(type)).Read<char>()),
        };
        return MatText.FromColumns(letters, shape.FirstOrDefault());
    }

    private StoredArray ReadNumbers(int[] shape)
    {
        var (code, size, padding) = ReadTag();
        NumberType type = TypeOf(code);
        if ((long)StoredArray.CountOf(Path, shape) * type.Size != size)
            throw reader.Source.Damaged($"an array of {string.Join(" x ", shape)} values has {size} bytes");
        return size > LargestCopied
            ? new(reader.Source, reader.Position, type, shape, isColumnMajor: true)
            : new(new MemorySource(Path, ReadPadded(size, padding)), 0, type, shape, isColumnMajor: true);
    }

    private long[] ReadIntegers()
    {
        var (type, bytes) = ReadElement();
        return Copied(bytes, TypeOf(type)).Read<long>();
    }

    private StoredArray Copied(byte[] bytes, NumberType type) =>
        new(new MemorySource(Path, bytes), 0, type, [bytes.Length / type.Size], isColumnMajor: false);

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

    // Up to four bytes can share the tag, with their count in the upper half of the type.
    private (int Type, long Size, long Padding) ReadTag()
    {
        long word = reader.UInt32(), small = word >> 16, size = small > 0 ? small : reader.UInt32();
        return ((int)(word & 0xFFFF), size, small > 0 ? 4 - small : -size & 7);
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
        return new(kind, size, reader.IsBigEndian);
    }
}
