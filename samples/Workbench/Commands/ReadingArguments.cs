namespace Workbench;

/// <summary>The options for files that do not say all that is needed to read them.</summary>
internal sealed class ReadingArguments
{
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

    private readonly Option<string[]> kinds = new("--kind")
    {
        HelpName = "NAME=KIND",
        Description = "What a channel is, such as eeg, eog, marker or other, whatever the file suggests. The name may end in *.",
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

    public ReadingArguments(Command command) => Array.ForEach<Option>([rate, names, kinds, unit, variable, decimals], command.Add);

    /// <summary>Reads with the options given. The library's remedies name its own options, and these are put in their place.</summary>
    public T With<T>(ParseResult parsed, Func<ReadOptions, T> read)
    {
        var options = new ReadOptions
        {
            Rate = parsed.GetValue(rate),
            ChannelNames = parsed.GetValue(names)?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
            Kinds = parsed.GetValue(kinds) is [_, ..] given ? ReadOptions.ParseKinds(string.Join(';', given)) : null,
            Unit = parsed.GetValue(unit),
            Variable = parsed.GetValue(variable),
            DecimalSeparator = parsed.GetValue(decimals) switch { "point" => '.', "comma" => ',', _ => null },
        };
        try
        {
            return read(options);
        }
        catch (EegFormatException error)
        {
            throw new EegException(NamingFlags(error.Message), error);
        }
    }

    private string NamingFlags(string message) => message
        .Replace("ReadOptions.Rate", rate.Name, StringComparison.Ordinal)
        .Replace("ReadOptions.Variable", variable.Name, StringComparison.Ordinal)
        .Replace("ReadOptions.DecimalSeparator", decimals.Name, StringComparison.Ordinal);
}
