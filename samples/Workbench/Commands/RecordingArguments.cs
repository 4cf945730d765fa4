namespace Workbench;

/// <summary>A recording's path, with the options for reading it.</summary>
internal sealed class RecordingArguments
{
    private readonly Argument<string> file;

    public RecordingArguments(Command command, string name = "FILE")
    {
        file = new Argument<string>(name) { Description = "An EDF, BDF, BrainVision, EEGLAB, FIF, XDF, MAT, NumPy or CSV recording." };
        command.Add(file);
        Reading = new ReadingArguments(command);
    }

    public ReadingArguments Reading { get; }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public Recording Read(ParseResult parsed, string? path = null) =>
        Reading.With(parsed, options => EegFile.Read(path ?? Path(parsed), options));
}
