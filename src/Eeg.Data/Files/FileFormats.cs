namespace Eeg.Data;

/// <summary>A format that is read.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Matches">Tells it by the first bytes of a file.</param>
/// <param name="Open">Its reader.</param>
internal sealed record FileFormat(string Name, Func<byte[], bool> Matches, Func<FileSource, ReadOptions, IRecordingSource> Open)
{
    /// <summary>Whether a file can hold several signals, of which <see cref="ReadOptions.Variable"/> chooses one.</summary>
    public bool HasVariables { get; init; }

    public bool IsTable { get; init; }

    public IEnumerable<string> WarningsOfUnused(ReadOptions options)
    {
        (string What, bool IsUnused)[] given =
        [
            ("variable", options.Variable is not null && !HasVariables),
            ("decimal separator", options.DecimalSeparator is not null && !IsTable),
            ("column of classes", options.ClassColumn is not null && !IsTable),
        ];
        return given.Where(option => option.IsUnused).Select(option => $"The {option.What} that was given has no use in {Name}.");
    }
}

internal static class FileFormats
{
    public static FileFormat Text { get; } =
        new("a table", _ => true, Decoding((file, options) => CsvReader.Read(TextFile.Read(file, options.Encoding), options)))
        {
            IsTable = true,
        };

    private static FileFormat[] WithSignatures { get; } =
    [
        new("EDF", head => EdfHeader.Matches(head), (file, options) => new EdfReader(file, options)),
        new("FIF", FifFile.Matches, Decoding(FifReader.Read)),
        new("BrainVision", BrainVisionReader.Matches, Decoding((file, options) => new BrainVisionReader(file, options).Read())),
        new("XDF", head => XdfFile.Matches(head), Decoding(XdfReader.Read)) { HasVariables = true },
        new("NumPy", head => NpyFile.Matches(head), Decoding(ReadNpy)) { HasVariables = true },
        new("a pickle", head => NumpyPickle.Matches(head), Decoding(ReadPickle)) { HasVariables = true },
        new("MAT", head => MatFile.Matches(head), Decoding(ReadMat)) { HasVariables = true },
    ];

    /// <summary>Delimited text has no signature, so it is what remains.</summary>
    /// <exception cref="EegFormatException">It is of a format that is known, but not read.</exception>
    public static FileFormat Of(FileSource file)
    {
        byte[] head = file.Head();
        ForeignFormats.Refuse(file.Path, head);
        return Array.Find(WithSignatures, format => format.Matches(head)) ?? Text;
    }

    private static Func<FileSource, ReadOptions, IRecordingSource> Decoding(Func<FileSource, ReadOptions, DecodedFile> decode) =>
        (file, options) => Interpretation.Of(decode(file, options), options);

    private static DecodedFile ReadNpy(FileSource file, ReadOptions options) =>
        MatrixReader.Read(file.Path, MatStruct.Of("array", new MatNumbers(NpyFile.Read(file))), options);

    private static DecodedFile ReadPickle(FileSource file, ReadOptions options) =>
        MatrixReader.Read(file.Path, NumpyPickle.Read(file), options);

    private static DecodedFile ReadMat(FileSource file, ReadOptions options)
    {
        MatStruct variables = MatFile.Read(file);
        if (EeglabReader.Find(file.Path, variables, options.Variable) is { } set)
            return EeglabReader.Read(file.Path, set, options);
        return FieldTripReader.Find(file.Path, variables, options.Variable) is { } raw
            ? FieldTripReader.Read(file.Path, raw, options)
            : MatrixReader.Read(file.Path, variables, options);
    }
}
