namespace Eeg.Data;

/// <summary>Reads and writes recordings.</summary>
public static class EegFile
{
    /// <summary>Reads a recording, telling its format by its content. Voltages come in microvolts.</summary>
    /// <exception cref="EegFormatException">The file is missing, damaged, ambiguous or of no known format.</exception>
    /// <exception cref="EegException">The file lacks the channels or the time asked for.</exception>
    public static Recording Read(string path, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        options = (options ?? new()).Checked();
        return Open(path, options).Read(options.Start, options.Duration);
    }

    /// <summary>
    /// Writes EDF+, as EDF+D if there are gaps, with the events as annotations. Each channel's range is spread over 16 bits, and its
    /// name is cut to 16 ASCII characters. If no record length divides the recording, the last record is filled up and annotated
    /// <c>BAD_padding</c>.
    /// </summary>
    /// <exception cref="EegException">A sample is not finite, or EDF cannot express the rates.</exception>
    public static void SaveEdf(this Recording recording, string path)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        AtomicFile.Write(path, new EdfWriter(recording).Write);
    }

    /// <summary>
    /// Writes UTF-8 CSV: the time in seconds, then a column for each channel, exactly. Units other than microvolts follow the names in
    /// brackets. Events are kept only where a marker channel holds them.
    /// </summary>
    /// <exception cref="EegException">There are no channels, or their rates differ.</exception>
    public static void SaveCsv(this Recording recording, string path)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        AtomicFile.Write(path, stream => CsvWriter.Write(recording, stream));
    }

    internal static IRecordingSource Open(string path, ReadOptions options)
    {
        var file = new FileSource(path);
        byte[] head = file.Head();
        return EdfHeader.Matches(head) ? new EdfReader(file, options) : new LoadedRecording(path, head switch
        {
            _ when BrainVisionReader.Matches(head) => new BrainVisionReader(file, options).Read(),
            _ when NpyFile.Matches(head) => MatrixReader.Read(path, MatStruct.Of("array", new MatNumbers(NpyFile.Read(file))), options),
            _ when NumpyPickle.Matches(head) => MatrixReader.Read(path, NumpyPickle.Read(file), options),
            _ when MatFile.Matches(head) => ReadMat(file, options),
            _ => CsvReader.Read(TextFile.Read(file, options.Encoding), options),
        });
    }

    private static Recording ReadMat(FileSource file, ReadOptions options)
    {
        MatStruct variables = MatFile.Read(file);
        return EeglabReader.Find(file.Path, variables, options.Variable) is { } set
            ? EeglabReader.Read(file.Path, set, options)
            : MatrixReader.Read(file.Path, variables, options);
    }
}
