namespace Eeg.Data;

/// <summary>Reads and writes recordings.</summary>
/// <example>
/// <code>
/// Recording whole = EegFile.Read("s01.bdf");
/// Recording part = EegFile.Read("s01.bdf", new() { Channels = ["F3", "F4"], Start = 120, Duration = 60 });
/// part.SaveEdf("frontal.edf");
/// </code>
/// </example>
public static class EegFile
{
    /// <summary>Reads a recording, telling its format by its content. Voltages come in microvolts.</summary>
    /// <exception cref="EegFormatException">The file is missing, damaged, ambiguous or of no known format.</exception>
    /// <exception cref="EegException">The file lacks the channels or the time asked for.</exception>
    public static Recording Read(string path, ReadOptions? options = null) => Inspect(path, options).Recording;

    /// <summary>
    /// Reads a recording as <see cref="Read"/> does, and says what each column, stream and variable was taken for, and why.
    /// </summary>
    /// <exception cref="EegFormatException">The file is missing, damaged, ambiguous or of no known format.</exception>
    public static FileAccount Inspect(string path, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        options = (options ?? new ReadOptions()).Checked();
        IRecordingSource source = Open(path, options, warnsOfUnusedOptions: true);
        string[] people = [.. source.Trials.Select(trial => trial[Role.Person]).OfType<string>().Distinct()];
        return new FileAccount(source.Read(options.Start, options.Duration), source.Parts, people);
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

    /// <param name="path">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="warnsOfUnusedOptions">False where the options are meant for many files, of which only some may need them.</param>
    internal static IRecordingSource Open(string path, ReadOptions options, bool warnsOfUnusedOptions = false)
    {
        ForeignFormats.RefuseFolder(path);
        var file = new FileSource(path);
        var format = FileFormats.Of(file);
        return new CheckedSource(format.Open(file, options), warnsOfUnusedOptions ? [.. format.WarningsOfUnused(options)] : []);
    }

    private sealed class CheckedSource(IRecordingSource source, string[] warnings) : IRecordingSource
    {
        public IReadOnlyList<FilePart> Parts => source.Parts;

        public IReadOnlyList<StoredTrial> Trials => source.Trials;

        public Recording Read(double start, double? duration)
        {
            Recording read = Plausibility.Checked(source.Read(start, duration)).WithWarnings(warnings);
            return duration is not null && EventTimeline.JoinsOf(read.Segments).Any()
                ? read.WithWarnings([EventTimeline.AcrossAJoin])
                : read;
        }

        public Recording ReadOutline() => source.ReadOutline();
    }
}
