namespace Eeg.Data;

/// <summary>A pickle of NumPy arrays and plain containers: the few names that it may use, and the data that each stands for.</summary>
internal sealed class NumpyPickle : PickleReader
{
    private readonly FileSource file;

    private NumpyPickle(FileSource file, Stream stream)
        : base(stream) => this.file = file;

    private enum KnownName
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

    // Protocol 1 has no signature: it opens with a dictionary or with NumPy's name.
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head is [(byte)PickleOpcode.Proto, >= 2 and <= 5, ..] or [(byte)PickleOpcode.EmptyDict, (byte)PickleOpcode.BinPut, ..]
        || head.StartsWith("cnumpy"u8);

    /// <summary>The entries of a pickled dictionary, or a lone array under the name <c>array</c>. Samples stay in the file.</summary>
    public static MatStruct Read(FileSource file)
    {
        object? pickled = Unpickle(file);
        if (pickled is not Dictionary<string, object?> entries)
            return MatStruct.Of("array", ToVariable(file.Path, pickled));

        object?[] values = [.. entries.Values];
        return new MatStruct([.. entries.Keys], index => ToVariable(file.Path, values[index]));
    }

    protected override object Global(string module, string name)
    {
        // NumPy 2 renamed its core module.
        string usualModule = module.Replace("numpy._core", "numpy.core", StringComparison.Ordinal);
        return (usualModule, name) switch
        {
            ("numpy.core.multiarray", "_reconstruct") => KnownName.Reconstruct,
            ("numpy.core.multiarray", "scalar") => KnownName.Scalar,
            ("numpy.core.numeric", "_frombuffer") => KnownName.FromBuffer,
            ("numpy", "ndarray") => KnownName.ArrayClass,
            ("numpy", "dtype") => KnownName.Dtype,
            ("_codecs", "encode") => KnownName.Encode,
            ("builtins" or "__builtin__", "bytes" or "bytearray") => KnownName.Bytes,
            ("builtins" or "__builtin__", "list" or "tuple" or "set" or "frozenset") => KnownName.List,
            ("collections", "OrderedDict") => KnownName.Dictionary,
            _ => throw Refused($"{module}.{name}"),
        };
    }

    protected override object? Reduce(object? callable, List<object?> arguments) => (callable, arguments) switch
    {
        (KnownName.Reconstruct, [KnownName.ArrayClass, ..]) => new Ndarray(),
        (KnownName.FromBuffer, [PickleString bytes, Dtype type, List<object?> shape, PickleString { Text: "C" or "F" } order]) =>
            new Ndarray { Values = Describe(bytes, type, shape, isFortran: order.Text == "F") },
        (KnownName.Scalar, [Dtype type, PickleString bytes]) => new Ndarray { Values = Describe(bytes, type, [], isFortran: false) },
        (KnownName.Dtype, [PickleString code, ..]) => new Dtype { Code = code.Text },
        (KnownName.Encode, [PickleString text, PickleString { Text: "latin1" or "latin-1" }]) => text,
        (KnownName.Bytes, [PickleString bytes, ..]) => bytes,
        (KnownName.Bytes, _) => new PickleString(Offset: 0, Length: 0, IsUtf8: false, Text: ""),
        (KnownName.List, [List<object?> items]) => items,
        (KnownName.List, _) => new List<object?>(),
        (KnownName.Dictionary, []) => new Dictionary<string, object?>(),
        _ => throw file.Damaged("a pickled object is not built as NumPy builds it"),
    };

    protected override void Build(object? target, object? state)
    {
        switch (target, As<List<object?>>(state))
        {
            case (Dtype type, [_, PickleString order, ..]):
                type.ByteOrder = order.Text;
                break;
            case (Ndarray array, [.., List<object?> shape, Dtype type, long isFortran, var content]):
                // An array of Python objects holds a list in place of bytes, and is passed over.
                array.Values = content is PickleString bytes ? Describe(bytes, type, shape, isFortran != 0) : null;
                break;
            default:
                throw file.Damaged("a pickled object is not filled as NumPy fills it");
        }
    }

    protected override object? NewObject(object? type, List<object?> arguments) => throw Unsupported(PickleOpcode.NewObj);

    protected override object? PersistentId(object? id) => throw Unsupported(PickleOpcode.BinPersId);

    protected override Exception Unsupported(PickleOpcode opcode) => new EegFormatException(
        file.Path,
        Invariant($"pickle instruction 0x{(int)opcode:X2} is not one that builds plain data. ")
            + "Pickle a dictionary of NumPy arrays, with protocol 1 to 5.");

    private static object? Unpickle(FileSource file)
    {
        using var stream = new FileStream(file.Open(), FileAccess.Read);
        try
        {
            return new NumpyPickle(file, stream).Load();
        }
        catch (FormatException damage)
        {
            throw file.Damaged(damage.Message, damage);
        }
        catch (EndOfStreamException cut)
        {
            throw file.Shrunk(cut);
        }
        catch (InvalidDataException excess)
        {
            throw new EegFormatException(file.Path, excess.Message, excess);
        }
    }

    private static MatValue ToVariable(string path, object? value) => value switch
    {
        Ndarray { Values: { } values } => new MatNumbers(values),
        long whole => ToScalar(path, whole),
        double real => ToScalar(path, real),
        List<object?> { Count: <= Limits.Channels } items when items.TrueForAll(item => item is PickleString) =>
            new MatText([.. items.Select(NameOf)]),
        _ => MatSkipped.Value,
    };

    private static MatNumbers ToScalar(string path, double value)
    {
        var bytes = new MemorySource(path, BitConverter.GetBytes(value));
        var type = new NumberType('f', sizeof(double), IsBigEndian: !BitConverter.IsLittleEndian);
        return new MatNumbers(new StoredArray(bytes, offset: 0, type, shape: [], isColumnMajor: false));
    }

    /// <summary>Where an array's values lie; null unless they are real numbers.</summary>
    private StoredArray? Describe(PickleString bytes, Dtype dtype, List<object?> sizes, bool isFortran)
    {
        if (NumberType.FromNumpy(dtype.ByteOrder + dtype.Code) is not { } type)
            return null;

        // A size that is no integer becomes -1, which the check of the shape refuses.
        Limits.Check(file.Path, sizes.Count, Limits.Nesting, "dimensions");
        int[] shape = StoredArray.ShapeOf(file.Path, [.. sizes.Select(size => size as long? ?? -1)]);
        long length = (long)StoredArray.CountOf(file.Path, shape) * type.Size;

        // Before protocol 3, Python 3 writes bytes as the UTF-8 of their Latin-1 letters, which takes one or two bytes for each.
        long longest = bytes.IsUtf8 ? 2 * length : length;
        if (bytes.Length < length || bytes.Length > longest)
            throw file.Damaged($"an array of {string.Join(" x ", shape)} values has {bytes.Length} bytes");
        if (!bytes.IsUtf8)
            return new StoredArray(file, bytes.Offset, type, shape, isFortran);

        DecodedSource decoded = Latin1Stream.Decode(file, bytes.Offset, bytes.Length, length);
        return new StoredArray(decoded, offset: 0, type, shape, isFortran);
    }

    private EegFormatException Refused(string name) => new(
        file.Path,
        $"the pickle refers to {TextFile.Quote(name)}, which is refused: "
            + "only NumPy arrays and plain containers are read, and nothing is run.");

    private sealed class Dtype
    {
        public required string Code { get; init; }

        public string ByteOrder { get; set; } = "";
    }

    private sealed class Ndarray
    {
        public StoredArray? Values { get; set; }
    }
}
