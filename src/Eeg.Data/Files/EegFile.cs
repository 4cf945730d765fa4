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

    internal static IRecordingSource Open(string path, ReadOptions options)
    {
        var file = new FileSource(path);
        if (EdfHeader.Matches(file.Head()))
            return new EdfReader(file, options);
        return new LoadedRecording(path, CsvReader.Read(TextFile.Read(file, options.Encoding), options));
    }
}
