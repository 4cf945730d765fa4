namespace Workbench;

/// <summary>A recording's path, with the options for files that do not say all that is needed to read them.</summary>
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
        Description = "The channel names, between spaces or commas, for a file that does not state them; - skips one.",
    };

    private readonly Option<string> unit = new("--unit")
    {
        HelpName = "UNIT",
        Description = "V, mV, uV or nV, for EEG whose file states no unit, or the wrong one.",
    };

    private readonly Option<string> variable = new("--variable")
    {
        HelpName = "NAME",
        Description = "The array of a MAT file or pickle, or the stream of an XDF file, where there are several.",
    };

    private readonly Option<string> decimals = new Option<string>("--decimal")
    {
        Description = "The decimal separator, for text that could be read either way.",
    }.AcceptOnlyFromAmong("point", "comma");

    public RecordingArguments(Command command, string name = "FILE")
    {
        file = new Argument<string>(name) { Description = "An EDF, BDF, BrainVision, EEGLAB, XDF, MAT, NumPy or CSV recording." };
        command.Add(file);
        foreach (Option option in (Option[])[rate, names, unit, variable, decimals])
            command.Add(option);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public Recording Read(ParseResult parsed, string? path = null)
    {
        var options = new ReadOptions
        {
            Rate = parsed.GetValue(rate),
            ChannelNames = parsed.GetValue(names)?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
            Unit = parsed.GetValue(unit),
            Variable = parsed.GetValue(variable),
            DecimalSeparator = parsed.GetValue(decimals) switch { "point" => '.', "comma" => ',', _ => null },
        };
        try
        {
            return EegFile.Read(path ?? Path(parsed), options);
        }
        catch (EegFormatException error)
        {
            throw new EegException(NamingFlags(error.Message), error);
        }
    }

    // The library's remedies name its own options.
    private string NamingFlags(string message) => message
        .Replace("ReadOptions.Rate", rate.Name, StringComparison.Ordinal)
        .Replace("ReadOptions.Variable", variable.Name, StringComparison.Ordinal)
        .Replace("ReadOptions.DecimalSeparator", decimals.Name, StringComparison.Ordinal);
}
