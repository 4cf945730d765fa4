using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>NumPy's <c>.npy</c>, versions 1 to 3: a Python dictionary as text, then the values.</summary>
internal static partial class NpyFile
{
    public static bool Matches(ReadOnlySpan<byte> head) => head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8);

    public static StoredArray Read(FileSource file)
    {
        ByteReader reader = new ByteReader(file, 0).Skip(6);
        int version = reader.Byte();
        string header = reader.Name(reader.Skip(1).Unsigned(version == 1 ? 2 : 4));
        if ((Order().Match(header), Shape().Match(header)) is not ({ Success: true } order, { Success: true } shape))
            throw file.Damaged("its header lacks the shape or the order");

        NumberType type = NumberType.FromNumpy(Type().Match(header).Groups[1].Value)
            ?? throw new EegFormatException(file.Path, "its values are not plain real numbers. Save them with array.astype(float).");
        long[] sizes = [.. shape.Groups[1].Captures.Select(size => long.Parse(size.ValueSpan, CultureInfo.InvariantCulture))];
        return new(file, reader.Position, type, StoredArray.ShapeOf(file.Path, sizes), isColumnMajor: order.Groups[1].Value == "True");
    }

    [GeneratedRegex(@"['""]descr['""]: ?['""](.{2,4}?)['""]")]
    private static partial Regex Type();

    [GeneratedRegex(@"['""]fortran_order['""]: ?(True|False)")]
    private static partial Regex Order();

    [GeneratedRegex(@"['""]shape['""]: ?\((?:((?>[0-9]{1,18}))L?(?:, ?|(?=\))))*\)")]
    private static partial Regex Shape();
}
