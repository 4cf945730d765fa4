using System.Globalization;
using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>NumPy's <c>.npy</c>, versions 1 to 3: a Python dictionary as text, then the values.</summary>
internal static partial class NpyFile
{
    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith(Signature);

    public static StoredArray Read(FileSource file)
    {
        var reader = new ByteReader(file, 0);
        reader.Skip(Signature.Length);
        int majorVersion = reader.Byte();
        reader.Skip(1); // The minor version
        long headerLength = majorVersion == 1 ? reader.UInt16() : reader.UInt32();
        string header = reader.Name(headerLength);

        Match order = Order().Match(header);
        Match shape = Shape().Match(header);
        if (!order.Success || !shape.Success)
            throw file.Damaged("its header lacks the shape or the order");

        string typeCode = Type().Match(header).Groups[1].Value;
        if (NumberType.FromNumpy(typeCode) is not { } type)
            throw new EegFormatException(file.Path, "its values are not plain real numbers. Save them with array.astype(float).");

        long[] sizes = [.. shape.Groups[1].Captures.Select(size => long.Parse(size.ValueSpan, CultureInfo.InvariantCulture))];
        bool isFortran = order.Groups[1].Value == "True";
        return new StoredArray(file, reader.Position, type, StoredArray.ShapeOf(file.Path, sizes), isColumnMajor: isFortran);
    }

    [GeneratedRegex(@"['""]descr['""]: ?['""](.{2,4}?)['""]")]
    private static partial Regex Type();

    [GeneratedRegex(@"['""]fortran_order['""]: ?(True|False)")]
    private static partial Regex Order();

    [GeneratedRegex(@"['""]shape['""]: ?\((?:((?>[0-9]{1,18}))L?(?:, ?|(?=\))))*\)")]
    private static partial Regex Shape();
}
