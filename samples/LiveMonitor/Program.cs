using System.Diagnostics;
using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Signal;

// LiveMonitor [MODEL RECORDING [CALIBRATION...]] replays a recording at real speed. Without arguments, all is simulated.
// A recogniser that calibrates on rest, and is given none, takes the start of the recording.
try
{
    using Recogniser recogniser = args switch
    {
        [] => Study.Of(new Simulation().Generate()).Using(Recipes.TangentSpace() with { Calibration = Calibration.None }).Train(),
        [string model, _, ..] => Recogniser.Load(model),
        _ => throw new EegException("Give a recogniser file and a recording, and then any calibration recordings."),
    };
    Recogniser personal = args.Length > 2 ? recogniser.CalibratedOn([.. args[2..].Select(file => EegFile.Read(file))]) : recogniser;
    Recording recording = args is []
        ? new Simulation { Duration = 20, Seed = 1 }.Generate().Trials[0].Read().Signal
        : EegFile.Read(args[1]);
    recording = recording.Pick(ChannelKind.Eeg, ChannelKind.SkinConductance);

    string[] channels = [.. recording.Channels.Select(channel => channel.Name)];
    LiveRecogniser live = personal.NeedsCalibration && personal.Recipe.Settings["calibration"] == "rest"
        ? personal.CalibrateAndListen(channels, recording.Rate, restSeconds: 20, step: 1)
        : personal.Listen(channels, recording.Rate, step: 1);
    foreach (string warning in live.Warnings)
        Console.Error.WriteLine($"warning: {warning}");
    Console.WriteLine($"Windows of {personal.Window:0.#} s, each shown {live.Delay:0.0} s after it ends.");
    Console.WriteLine($"A dot is a good electrode and an x a poor one, of {string.Join(" ", personal.Channels)}.");

    await foreach (Prediction prediction in live.PredictAsync(Replay(recording)))
    {
        var bars = prediction.Scores.Select(score => $"{score.Key} {new string('#', (int)(10 * score.Value)),-10}");
        var electrodes = prediction.Quality?.Channels.Select(channel => channel.Faults.Count == 0 ? '.' : 'x') ?? [];
        Console.WriteLine($"{string.Concat(electrodes)} {prediction,-32} {string.Join(" ", bars)}");
    }

    return 0;
}
catch (Exception error) when (error is EegException or IOException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}

// Stands in for a headset: a tenth of a second at a time, each when it is due.
static async IAsyncEnumerable<ReadOnlyMemory<float>> Replay(Recording recording)
{
    long start = Stopwatch.GetTimestamp();
    foreach (SignalWindow chunk in recording.Windows(Math.Ceiling(recording.Rate / 10) / recording.Rate))
    {
        await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, chunk.Time.End - Stopwatch.GetElapsedTime(start).TotalSeconds)));
        yield return chunk.Signal.ToArray();
    }
}
