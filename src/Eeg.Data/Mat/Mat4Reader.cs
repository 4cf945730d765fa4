using System.Buffers.Binary;

namespace Eeg.Data;

/// <summary>Level 4: each variable is five integers (type, rows, columns, is complex, name length), a name and the values.</summary>
internal static class Mat4Reader
{
    private const int HeaderSize = 20;

    // The decimal digits of the type give the byte order (thousands), the number type (tens) and the content (units).
    private const int BigEndianType = 1000;
    private const int HighestType = 52;
    private const int NumericContent = 0;
    private const int TextContent = 1;

    // The format has no signature, so the first header has to look right.
    public static bool Matches(ReadOnlySpan<byte> head)
    {
        if (head.Length <= HeaderSize)
            return false;

        ReadOnlySpan<byte> complexFlagAndNameLength = head[12..HeaderSize];
        if (BinaryPrimitives.ReadInt32LittleEndian(head) is >= 0 and <= HighestType)
            return complexFlagAndNameLength is [0 or 1, 0, 0, 0, > 1, 0, 0, 0];
        return BinaryPrimitives.ReadInt32BigEndian(head) is >= BigEndianType and <= BigEndianType + HighestType
            && complexFlagAndNameLength is [0, 0, 0, 0 or 1, 0, 0, 0, > 1];
    }

    public static MatStruct Read(FileSource file)
    {
        // A little-endian type fits in its first byte, and a big-endian one needs its last two.
        bool isBigEndian = file.Read(0, 4)[2] != 0;
        var reader = new ByteReader(file, 0) { IsBigEndian = isBigEndian };
        List<(string Name, MatValue Value)> variables = [];
        while (reader.Remaining > 0)
        {
            variables.Add(ReadVariable(file, reader));
            Limits.Check(file.Path, variables.Count, Limits.Items, "variables");
        }

        return new MatStruct([.. variables.Select(variable => variable.Name)], index => variables[index].Value);
    }

    private static (string Name, MatValue Value) ReadVariable(FileSource file, ByteReader reader)
    {
        long typeCode = reader.UInt32() - (reader.IsBigEndian ? BigEndianType : 0);
        long rows = reader.UInt32();
        long columns = reader.UInt32();
        int[] shape = StoredArray.ShapeOf(file.Path, [rows, columns]);
        bool isComplex = reader.UInt32() != 0;
        long nameLength = reader.UInt32();
        string name = reader.Name(nameLength);
        if (NumberTypeOf(typeCode, reader.IsBigEndian) is not { } type)
            throw file.Damaged($"variable {TextFile.Quote(name)} has an unknown type");

        var array = new StoredArray(file, reader.Position, type, shape, isColumnMajor: true);
        int parts = isComplex ? 2 : 1;
        reader.Skip((long)array.Count * type.Size * parts);
        MatValue value = (typeCode % 10, isComplex) switch
        {
            (NumericContent, false) => new MatNumbers(array),
            (TextContent, false) => MatText.FromColumns(new string(array.Transposed.Read<char>()), shape[0]),
            _ => MatSkipped.Value,
        };
        return (name, value);
    }

    private static NumberType? NumberTypeOf(long typeCode, bool isBigEndian)
    {
        if (typeCode < 0)
            return null;

        return (typeCode / 10) switch
        {
            0 => new NumberType('f', 8, isBigEndian),
            1 => new NumberType('f', 4, isBigEndian),
            2 => new NumberType('i', 4, isBigEndian),
            3 => new NumberType('i', 2, isBigEndian),
            4 => new NumberType('u', 2, isBigEndian),
            5 => new NumberType('u', 1, isBigEndian),
            _ => null,
        };
    }
}
