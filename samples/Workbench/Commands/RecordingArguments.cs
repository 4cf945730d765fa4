namespace Workbench;

/// <summary>A recording's path, with the options for files that do not state their rate or channels.</summary>
internal sealed class RecordingArguments
{
    private readonly Argument<string> file;
    private readonly Option<double?> rate = new("--rate")
    {
        HelpName = "HZ",
        Description = "The sampling rate, for a file that does not state it.",
    };
    private readonly Option<string> names = new("--channels")
    {
        HelpName = "NAMES",
        Description = "The channel names, between spaces or commas, for a file that does not state them.",
    };

    public RecordingArguments(Command command, string name = "FILE")
    {
        file = new(name) { Description = "An EDF, BDF, BrainVision, EEGLAB, MAT, NumPy or CSV recording." };
        command.Add(file);
        command.Add(rate);
        command.Add(names);
    }

    public Recording Read(ParseResult parsed, string? path = null) => EegFile.Read(path ?? parsed.GetRequiredValue(file), new()
    {
        Rate = parsed.GetValue(rate),
        ChannelNames = parsed.GetValue(names)?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
    });
}
