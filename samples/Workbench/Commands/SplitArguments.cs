namespace Workbench;

/// <summary>The options that say how trials are divided.</summary>
internal sealed class SplitArguments
{
    private readonly Option<string> protocol = new("--protocol")
    {
        HelpName = "NAME[:K]",
        Description = "loso (the default for several people), subjects, trials, within-subject, leave-one-trial-out, "
            + "leave-one-stimulus-out, leave-one-session-out, subjects-and-stimuli, earlier-to-later, hold-out or shuffled-windows.",
    };
    private readonly Option<string> testData = new("--test-data")
    {
        HelpName = "PATH",
        Description = "In place of a protocol, tests on this data set by the shared electrodes.",
    };

    public SplitArguments(Command command) => Array.ForEach<Option>([protocol, testData], command.Add);

    /// <summary>The protocol is checked now, before any data is opened.</summary>
    public Func<Study, Study> Read(ParseResult parsed)
    {
        IProtocol? validation = parsed.GetValue(protocol) is { } text ? Protocol.Parse(text) : null;
        return study =>
        {
            Study divided = validation is null ? study : study.ValidatedBy(validation);
            return parsed.GetValue(testData) is { } path ? divided.TestedOn(DataArguments.Open(path)) : divided;
        };
    }
}
