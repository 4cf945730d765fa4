using System.Text.Json;

namespace Workbench;

/// <summary>Predicts from a stream, or gives its indices.</summary>
internal sealed class ListenCommand
{
    private const double UsualRest = 30;

    private readonly Option<string> model = new("--model") { HelpName = "FILE", Description = "A file that 'train' wrote." };
    private readonly Option<bool> indices = new("--indices") { Description = "In place of a model, gives indices of valence and arousal." };
    private readonly Option<double?> step = new("--step") { HelpName = "SECONDS", Description = "The time between windows." };
    private readonly Option<bool> json = new("--json") { Description = "Prints a line of JSON for each window." };

    private readonly Option<double?> rest = new("--rest")
    {
        HelpName = "SECONDS",
        Description = "First calibrates on this much sitting still; 30 is usual.",
    };

    private readonly Option<string> saveProfile = new("--save-profile")
    {
        HelpName = "FILE",
        Description = "Keeps the calibration of --rest, for --profile.",
    };

    private readonly Option<string> send = new("--send")
    {
        HelpName = "NAME",
        Description = "Also offers the scores to the local network, as an LSL stream of this name.",
    };

    private readonly Command command = new("listen", "Predicts from a Lab Streaming Layer stream, window by window.");
    private readonly StreamArguments stream;
    private readonly AdjustmentArguments adjustments;

    private ListenCommand(CancellationToken stop)
    {
        stream = new StreamArguments(command);
        Array.ForEach<Option>([model, indices, rest, saveProfile, step, send, json], command.Add);
        adjustments = new AdjustmentArguments(command, predicts: true);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(indices) == parsed.GetValue(model) is not null)
                throw new ArgumentException("Give either --model or --indices.");
            if (parsed.GetValue(indices))
                Measure(parsed, stop);
            else
                Predict(parsed, stop);
        });
    }

    public static Command Create(CancellationToken stop) => new ListenCommand(stop).command;

    private static string AsJson(IndexReading reading) => JsonSerializer.Serialize(new
    {
        start = reading.Time.Start,
        duration = reading.Time.Duration,
        valence = reading.Valence,
        arousal = reading.Arousal,
        bandShares = reading.BandShares,
        fault = reading.Fault,
        faultKind = reading.FaultKind,
    });

    private void Predict(ParseResult parsed, CancellationToken stop)
    {
        LslOptions options = stream.Options(parsed);
        string? profile = parsed.GetValue(saveProfile);
        if (profile is not null && parsed.GetValue(rest) is null)
            throw new ArgumentException("--save-profile keeps the calibration of --rest. Give that too.");
        if (profile is not null)
            RecogniserCommands.CheckProfilePath(profile);

        using Recogniser loaded = Recogniser.Load(parsed.GetValue(model)!);
        Recogniser recogniser = adjustments.ApplyTo(loaded, parsed);
        using LslOutlet? outlet = parsed.GetValue(send) is { } name ? LslOutlet.OfValues(name, recogniser.Classes) : null;
        using LslSignal eeg = stream.Find(parsed, stop).Open(options);
        LiveRecogniser live = parsed.GetValue(rest) is { } seconds
            ? recogniser.CalibrateAndListen(eeg.ChannelNames, eeg.Rate, seconds, parsed.GetValue(step))
            : recogniser.Listen(eeg.ChannelNames, eeg.Rate, parsed.GetValue(step));
        if (recogniser.NeedsCalibration && !live.IsCalibrating)
            Messages.Note($"To calibrate, give --rest {UsualRest} or --profile.");

        var clock = new ClockFromStart();
        string? advice = null;
        void Show(IEnumerable<Prediction> windows)
        {
            foreach (Prediction window in windows)
            {
                outlet?.Send(window.Scores, clock.StampOf(window.Time.End));
                Messages.Result(parsed.GetValue(json) ? window.ToJson() : RecogniserCommands.AsLine(window));
                if (window.Advice is not null && advice is null)
                    Messages.Note($"advice: {window.Advice}");
                advice = window.Advice;
            }

            if (profile is null || live.IsCalibrating)
                return;
            live.Recogniser.SaveProfile(profile);
            Messages.Note($"Saved {profile}.");
            profile = null;
        }

        new StreamPump(eeg, () => live.Warnings).Run(chunk => Show(live.Push(clock.Shift(chunk))), () => Show(live.MarkGap()), stop);
        if (profile is not null)
            throw new EegException($"The calibration did not finish, so {profile} was not written.");
    }

    private void Measure(ParseResult parsed, CancellationToken stop)
    {
        if (adjustments.AreGiven(parsed) || parsed.GetValue(saveProfile) is not null)
            throw new ArgumentException("The indices have no model, and so take no profile or adjustment.");

        LslOptions options = stream.Options(parsed);
        using LslOutlet? outlet = parsed.GetValue(send) is { } name ? LslOutlet.OfValues(name, LiveIndices.Names, "Indices") : null;
        using LslSignal eeg = stream.Find(parsed, stop).Open(options);
        var live = LiveIndices.Listen(eeg.ChannelNames, eeg.Rate, parsed.GetValue(rest) ?? UsualRest, parsed.GetValue(step) ?? 1);
        var clock = new ClockFromStart();
        void Show(IEnumerable<IndexReading> readings)
        {
            foreach (IndexReading reading in readings)
            {
                outlet?.Send(reading.Values, clock.StampOf(reading.Time.End));
                Messages.Result(parsed.GetValue(json) ? AsJson(reading) : reading.ToString());
            }
        }

        new StreamPump(eeg, () => live.Warnings).Run(chunk => Show(live.Push(clock.Shift(chunk))), () => Show(live.MarkGap()), stop);
    }

    /// <summary>People read times from the first sample, as in a file. Other programs need those of the LSL clock.</summary>
    private sealed class ClockFromStart
    {
        private double? origin;

        public SampleChunk Shift(SampleChunk chunk)
        {
            double first = origin ??= chunk.Stamps.Span[0];
            return chunk.At(Array.ConvertAll(chunk.Stamps.ToArray(), stamp => stamp - first));
        }

        public double StampOf(double time) => origin!.Value + time;
    }
}
