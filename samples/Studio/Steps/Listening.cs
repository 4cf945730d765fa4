namespace Studio;

/// <summary>The recogniser and the indices on the stream, with their latest answers.</summary>
internal sealed class Listening
{
    private const int AnswersKept = 60;
    private const double SecondsTaught = 20;
    private const double RestSeconds = 30;

    private readonly LiveRecogniser live;
    private readonly LiveIndices? indices;
    private readonly string? whyNoIndices;
    private readonly List<Prediction> answers = [];
    private readonly Dictionary<string, int> taught = [];
    private IndexReading? reading;

    public Listening(Recogniser recogniser, IReadOnlyList<Channel> channels)
    {
        string[] names = [.. channels.Select(channel => channel.Name)];
        double rate = channels[0].Rate;

        // The headset never sits as it did before, so the rest is taken anew.
        live = recogniser.NeedsCalibration
            ? recogniser.CalibrateAndListen(names, rate, RestSeconds, step: 1)
            : recogniser.Listen(names, rate, step: 1);
        try
        {
            indices = LiveIndices.Listen(names, rate, RestSeconds);
        }
        catch (EegException lacking)
        {
            whyNoIndices = lacking.Message;
        }
    }

    public Recogniser Recogniser => live.Recogniser;

    public void Take(SampleChunk chunk)
    {
        answers.AddRange(live.Push(chunk));
        answers.RemoveRange(0, Math.Max(0, answers.Count - AnswersKept));
        if (indices?.Push(chunk) is [.., var latest])
            reading = latest;
    }

    public void Teach(string label)
    {
        if (live.IsCalibrating)
            throw new EegException("Wait until the rest is over.");
        live.TeachLast(SecondsTaught, label);
        taught[label] = taught.GetValueOrDefault(label) + 1;
    }

    public object State() => new
    {
        IsResting = live.IsCalibrating,
        Recogniser.Classes,
        History = answers.Select(answer => answer.Fault is null ? answer.Scores : null).ToArray(),
        Latest = answers is [.., var last] ? new { last.Label, last.Fault, last.Advice, last.Affect } : null,
        Indices = new { reading?.Valence, reading?.Arousal, Fault = whyNoIndices ?? reading?.Fault },
        Taught = taught.ToDictionary(),
        SecondsTaught,
        RestSeconds,
        live.Warnings,
    };
}
