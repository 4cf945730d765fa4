namespace Workbench;

/// <summary>Opens a data set, with the options that choose the trials of a BIDS folder.</summary>
internal sealed class DataArguments
{
    private readonly Option<string[]> tasks = Bids<string[]>("--task", "NAME", "a task to use. Repeat for several; by default all.");
    private readonly Option<string[]> events = Bids<string[]>("--event", "TEXT", "an event that starts a trial. Repeat for several.");
    private readonly Option<string> label = Bids<string>(
        "--label-column", "NAME", "the column of events.tsv or participants.tsv that gives the class, or 'task'. Also a table's column.");
    private readonly Option<string> rating = Bids<string>("--rating-column", "NAME", "a rating that makes the classes low and high.");
    private readonly Option<string> valence = Bids<string>("--valence-column", "NAME", "the ratings of valence.");
    private readonly Option<string> arousal = Bids<string>("--arousal-column", "NAME", "the ratings of arousal.");
    private readonly Option<double?> scale = Bids<double?>("--scale", "TOP", "the top of the ratings' scale; by default 9.");
    private readonly Option<double?> start = Bids<double?>("--start", "SECONDS", "from each event to the start of its trial.");
    private readonly Option<double?> duration = Bids<double?>("--duration", "SECONDS", "how long a trial lasts; by default as its event.");
    private readonly Option<string> until = Bids<string>("--until", "TEXT", "the event that ends each trial.");
    private readonly Option<double?> baseline = Bids<double?>("--baseline", "SECONDS", "the rest to take from before each trial.");
    private readonly Option<bool> interpolate = Bids<bool>("--interpolate-bad", null, "estimates the channels that are marked as bad.");

    private readonly ReadingArguments reading;

    public DataArguments(Command command, ReadingArguments? reading = null)
    {
        this.reading = reading ?? new ReadingArguments(command);
        Array.ForEach(All, command.Add);
    }

    private Option[] All => [tasks, events, label, rating, valence, arousal, scale, start, duration, until, baseline, interpolate];

    public static Dataset Open(string path) => path == "simulated" ? new Simulation().Generate() : Datasets.Open(path);

    public bool AreGiven(ParseResult parsed) => All.Any(option => IsGiven(parsed, option));

    public Dataset Open(ParseResult parsed, string path) => reading.With(parsed, given =>
    {
        if (path == "simulated" && !AreGiven(parsed))
        {
            return given == new ReadOptions()
                ? Open(path)
                : throw new EegException("Simulated EEG is read from no file. Leave the options for reading out.");
        }

        bool isTable = File.Exists(path) && All.All(option => option == label || !IsGiven(parsed, option));
        return isTable || !AreGiven(parsed)
            ? Datasets.Open(path, given with { ClassColumn = parsed.GetValue(label) })
            : OpenBids(parsed, path, given);
    });

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private Dataset OpenBids(ParseResult parsed, string path, ReadOptions given)
    {
        var options = new BidsOptions
        {
            Tasks = parsed.GetValue(tasks) is [_, ..] someTasks ? someTasks : null,
            Events = parsed.GetValue(events) is [_, ..] someEvents ? someEvents : null,
            Label = parsed.GetValue(label),
            Rating = parsed.GetValue(rating),
            Valence = parsed.GetValue(valence),
            Arousal = parsed.GetValue(arousal),
            Start = parsed.GetValue(start) ?? 0,
            Duration = parsed.GetValue(duration),
            Until = parsed.GetValue(until),
            Baseline = parsed.GetValue(baseline) ?? 0,
            InterpolateBadChannels = parsed.GetValue(interpolate),
        };
        return Eeg.Data.Bids.Open(path, parsed.GetValue(scale) is { } top ? options with { Scale = top } : options, given);
    }

    private static Option<T> Bids<T>(string name, string? value, string meaning) =>
        new(name) { HelpName = value, Description = $"In a BIDS folder, {meaning}" };
}
