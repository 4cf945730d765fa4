using System.Text;

namespace Eeg.Data;

/// <summary>The few names that a pickle may use, and the data that each stands for.</summary>
internal sealed class PickleObjects(FileSource file)
{
    private enum Helper
    {
        Reconstruct,
        FromBuffer,
        Scalar,
        ArrayClass,
        Dtype,
        Encode,
        Bytes,
        List,
        Dictionary,
    }

    public object Global(string module, string name) => (module.Replace("numpy._core", "numpy.core", StringComparison.Ordinal), name) switch
    {
        ("numpy.core.multiarray", "_reconstruct") => Helper.Reconstruct,
        ("numpy.core.multiarray", "scalar") => Helper.Scalar,
        ("numpy.core.numeric", "_frombuffer") => Helper.FromBuffer,
        ("numpy", "ndarray") => Helper.ArrayClass,
        ("numpy", "dtype") => Helper.Dtype,
        ("_codecs", "encode") => Helper.Encode,
        ("builtins" or "__builtin__", "bytes" or "bytearray") => Helper.Bytes,
        ("builtins" or "__builtin__", "list" or "tuple" or "set" or "frozenset") => Helper.List,
        ("collections", "OrderedDict") => Helper.Dictionary,
        _ => throw Refused($"{module}.{name}"),
    };

    public EegFormatException Refused(string name) => new(
        file.Path,
        $"the pickle refers to {TextFile.Quote(name)}, which is refused: "
            + "only NumPy arrays and plain containers are read, and nothing is run.");

    public object? Reduce(object? helper, List<object?> arguments) => (helper, arguments) switch
    {
        (Helper.Reconstruct, [Helper.ArrayClass, ..]) => new Ndarray(),
        (Helper.FromBuffer, [Text bytes, Dtype type, List<object?> shape, Text order]) when TextOf(order) is "C" or "F" =>
            new Ndarray { Values = Describe(bytes, type, shape, isFortran: TextOf(order) == "F") },
        (Helper.Scalar, [Dtype type, Text bytes]) => new Ndarray { Values = Describe(bytes, type, [], isFortran: false) },
        (Helper.Dtype, [Text code, ..]) => new Dtype { Code = TextOf(code) },
        (Helper.Encode, [Text text, Text encoding]) when TextOf(encoding) is "latin1" or "latin-1" => text,
        (Helper.Bytes, _) => arguments is [Text text, ..] ? text : new Text(0, 0, IsUtf8: false),
        (Helper.List, _) => arguments is [List<object?> items] ? items : [],
        (Helper.Dictionary, []) => new Dictionary<string, object?>(),
        _ => throw file.Damaged("a pickled object is not built as NumPy builds it"),
    };

    public void Build(object? target, List<object?> state)
    {
        if ((target, state) is (Dtype type, [_, Text order, ..]))
            type.Order = TextOf(order);
        else if ((target, state) is (Ndarray array, [.., List<object?> shape, Dtype items, long fortran, var content]))
            array.Values = content is Text bytes ? Describe(bytes, items, shape, fortran != 0) : null;
        else
            throw file.Damaged("a pickled object is not filled as NumPy fills it");
    }

    public string TextOf(object? value) => value switch
    {
        Text { Length: <= 1000 } text => (text.IsUtf8 ? Encoding.UTF8 : Encoding.Latin1).GetString(file.Read(text.Offset, text.Length)),
        long number => Invariant($"{number}"),
        _ => "",
    };

    public MatStruct Variables(object? top)
    {
        KeyValuePair<string, object?>[] entries = top is Dictionary<string, object?> dictionary ? [.. dictionary] : [new("array", top)];
        return new([.. entries.Select(entry => entry.Key)], index => entries[index].Value switch
        {
            Ndarray { Values: { } values } => new MatNumbers(values),
            long whole => Number(whole),
            double real => Number(real),
            List<object?> { Count: <= Limits.Channels } items when items.TrueForAll(item => item is Text) =>
                new MatText([.. items.Select(TextOf)]),
            _ => MatSkipped.Value,
        });
    }

    private MatNumbers Number(double value)
    {
        var bytes = new MemorySource(file.Path, BitConverter.GetBytes(value));
        return new(new(bytes, 0, new('f', 8, !BitConverter.IsLittleEndian), [], isColumnMajor: false));
    }

    private StoredArray? Describe(Text bytes, Dtype dtype, List<object?> sizes, bool isFortran)
    {
        if (NumberType.FromNumpy(dtype.Order + dtype.Code) is not { } type)
            return null;
        Limits.Check(file.Path, sizes.Count, Limits.Nesting, "dimensions");
        int[] shape = StoredArray.ShapeOf(file.Path, [.. sizes.Select(size => size as long? ?? -1)]);
        long length = (long)StoredArray.CountOf(file.Path, shape) * type.Size;
        if (bytes.Length < length || bytes.Length > length * (bytes.IsUtf8 ? 2 : 1))
            throw file.Damaged($"an array of {string.Join(" x ", shape)} values has {bytes.Length} bytes");

        // Before protocol 3, Python 3 writes bytes as the UTF-8 of their Latin-1 letters.
        return bytes.IsUtf8
            ? new(new DecodedSource(file.Path, length, () => new Latin1Stream(file, bytes.Offset, bytes.Length)), 0, type, shape, isFortran)
            : new(file, bytes.Offset, type, shape, isFortran);
    }

    /// <summary>A string or bytes, left in the file.</summary>
    internal sealed record Text(long Offset, long Length, bool IsUtf8);

    private sealed class Dtype
    {
        public required string Code { get; init; }

        public string Order { get; set; } = "";
    }

    private sealed class Ndarray
    {
        public StoredArray? Values { get; set; }
    }
}
