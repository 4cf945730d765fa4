namespace Workbench;

/// <summary>The options that say which stream to read, and for how long.</summary>
internal sealed class StreamArguments
{
    private const double PatienceWithALimit = 60;

    private readonly Option<string> stream = new("--stream")
    {
        Required = true,
        HelpName = "NAME",
        Description = "The stream's name, source or id, as 'streams' lists them.",
    };

    private readonly Option<double?> seconds = new("--seconds")
    {
        HelpName = "N",
        Description = "Ends after this much signal, or a minute of silence. By default it runs until Ctrl+C.",
    };

    private readonly Option<string> names = new("--channels")
    {
        HelpName = "NAMES",
        Description = "The channel names, between spaces or commas, for a stream that does not state them; - skips one.",
    };

    private readonly Option<string> unit = new("--unit")
    {
        HelpName = "UNIT",
        Description = "V, mV, uV or nV, for EEG whose stream states no unit, or the wrong one.",
    };

    public StreamArguments(Command command) => Array.ForEach<Option>([stream, seconds, names, unit], command.Add);

    public LslOptions Options(ParseResult parsed)
    {
        double? duration = parsed.GetValue(seconds);
        if (duration is <= 0 or double.NaN or double.PositiveInfinity)
            throw new ArgumentException($"--seconds must be above 0, not {duration}.");
        return new LslOptions
        {
            ChannelNames = parsed.GetValue(names)?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
            Unit = parsed.GetValue(unit),
            Duration = duration,
            Patience = duration is null ? null : PatienceWithALimit,
        };
    }

    public LslStream Find(ParseResult parsed, CancellationToken stop)
    {
        const double SecondsToAppear = 30;
        Messages.Note($"Looking for {parsed.GetRequiredValue(stream)}.");
        LslStream found = LslStream.Find(parsed.GetRequiredValue(stream), SecondsToAppear, stop);
        Messages.Note($"Found {found}.");
        return found;
    }
}
