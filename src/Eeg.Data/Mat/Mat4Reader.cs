using System.Buffers.Binary;

namespace Eeg.Data;

/// <summary>Level 4: each variable is five integers (type, rows, columns, is complex, name length), a name and the values.</summary>
internal static class Mat4Reader
{
    // The format has no signature, so the first header has to look right.
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length > 20 && (BinaryPrimitives.ReadInt32LittleEndian(head) is >= 0 and < 53
        ? head[12..20] is [0 or 1, 0, 0, 0, > 1, 0, 0, 0]
        : BinaryPrimitives.ReadInt32BigEndian(head) is >= 1000 and < 1053 && head[12..20] is [0, 0, 0, 0 or 1, 0, 0, 0, > 1]);

    public static MatStruct Read(FileSource file)
    {
        var reader = new ByteReader(file, 0) { IsBigEndian = file.Read(0, 4)[2] != 0 };
        List<(string Name, MatValue Value)> variables = [];
        while (reader.Remaining > 0)
        {
            long code = reader.UInt32() - (reader.IsBigEndian ? 1000 : 0);
            int[] shape = StoredArray.ShapeOf(file.Path, [reader.UInt32(), reader.UInt32()]);
            bool isComplex = reader.UInt32() != 0;
            string name = reader.Name(reader.UInt32());
            var (kind, size) = (code < 0 ? -1 : code / 10) switch
            {
                0 => ('f', 8),
                1 => ('f', 4),
                2 => ('i', 4),
                3 => ('i', 2),
                4 => ('u', 2),
                5 => ('u', 1),
                _ => throw file.Damaged($"variable {TextFile.Quote(name)} has an unknown type"),
            };
            var array = new StoredArray(file, reader.Position, new(kind, size, reader.IsBigEndian), shape, isColumnMajor: true);
            reader.Skip((long)array.Count * size * (isComplex ? 2 : 1));
            variables.Add((name, (code % 10, isComplex) switch
            {
                (0, false) => new MatNumbers(array),
                (1, false) => MatText.FromColumns(new(array.Transposed.Read<char>()), shape[0]),
                _ => MatSkipped.Value,
            }));
            Limits.Check(file.Path, variables.Count, Limits.Items, "variables");
        }

        return new([.. variables.Select(variable => variable.Name)], index => variables[index].Value);
    }
}
