using System.Diagnostics;

namespace Workbench;

internal static class ReplayCommand
{
    private const double SecondsOfAChunk = 0.04;

    public static Command Create(CancellationToken stop)
    {
        var name = new Option<string>("--stream", "--name")
        {
            HelpName = "NAME",
            Description = "The stream's name; by default the file's.",
        };
        var speed = new Option<double>("--speed") { DefaultValueFactory = _ => 1, HelpName = "X", Description = "Times real speed." };
        var loop = new Option<bool>("--loop") { Description = "Starts again at the end, after a gap, until Ctrl+C." };
        var command = new Command("replay", "Offers a recording, or 'simulated', to the local network as an LSL stream.")
        {
            name, speed, loop,
        };
        var file = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            double times = parsed.GetValue(speed);
            if (!(times > 0 && double.IsFinite(times)))
                throw new ArgumentException($"--speed must be above 0, not {times}.");

            bool isSimulated = file.Path(parsed) == "simulated" && !File.Exists("simulated");
            Recording recording = OfOneRate(isSimulated ? SimulateCommand.Wearer() : file.Read(parsed));
            Messages.Warn(recording.Warnings);
            string stream = parsed.GetValue(name) ?? Path.GetFileNameWithoutExtension(file.Path(parsed));
            using LslOutlet eeg = LslOutlet.OfSignal(stream, recording.Channels);
            using LslOutlet? markers = recording.Events.Count > 0 ? LslOutlet.OfMarkers($"{stream}-markers") : null;
            Messages.Note(
                $"Offering {stream}: {recording.Duration:0.#} s{(isSimulated ? " of simulated EEG" : "")}. It starts with a listener.");
            try
            {
                while (!eeg.HasListeners)
                    Wait(SecondsOfAChunk, stop);
                Play(recording, eeg, markers, times, parsed.GetValue(loop), stop);
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                Messages.Note("Stopped.");
            }
        });
        return command;
    }

    private static Recording OfOneRate(Recording recording)
    {
        double rate = (recording.Channels.FirstOrDefault(channel => channel.Kind == ChannelKind.Eeg) ?? recording.Channels[0]).Rate;
        string[] others = [.. recording.Channels.Where(channel => channel.Rate != rate).Select(channel => channel.Name)];
        if (others.Length > 0)
            Messages.Warn([$"A stream has one rate, so {string.Join(", ", others)} are left out."]);
        return recording.WithChannels(recording.Channels.Where(channel => channel.Rate == rate));
    }

    private static void Play(Recording recording, LslOutlet eeg, LslOutlet? markers, double speed, bool loops, CancellationToken stop)
    {
        // A gap keeps a window from joining what was never one signal.
        const double Gap = 1;
        long started = Stopwatch.GetTimestamp();
        double origin = LslStream.Now;
        double shift = 0;
        do
        {
            var events = new Queue<RecordingEvent>(recording.Events.OrderBy(own => own.Onset));
            double previousEnd = double.NegativeInfinity;
            foreach (SignalWindow stretch in recording.SplitAtGaps())
            {
                shift += stretch.Time.Start - previousEnd < 1e-6 ? Gap : 0;
                previousEnd = stretch.Time.End;
                foreach (var (samples, time) in ChunksOf(stretch))
                {
                    Wait(((shift + time.End) / speed) - Stopwatch.GetElapsedTime(started).TotalSeconds, stop);
                    while (events.TryPeek(out RecordingEvent? next) && next.Onset < time.End)
                        markers!.Send(next.Text, origin + shift + events.Dequeue().Onset);
                    eeg.Send(SampleChunk.ByChannel(samples).At(origin + shift + time.Start));
                }
            }

            foreach (RecordingEvent last in events)
                markers!.Send(last.Text, origin + shift + last.Onset);
            shift += recording.Duration + Gap;
        }
        while (loops);

        // What is still on its way would be lost with the outlet.
        Wait(Gap, stop);
    }

    private static IEnumerable<(float[] Samples, TimeRange Time)> ChunksOf(SignalWindow stretch)
    {
        Recording signal = stretch.Signal;
        int size = (int)Math.Ceiling(SecondsOfAChunk * signal.Rate);
        for (int first = 0; first < signal.Length; first += size)
        {
            int count = Math.Min(size, signal.Length - first);
            float[] samples = [.. signal.Channels.SelectMany(channel => channel.Samples.Slice(first, count).ToArray())];
            yield return (samples, new TimeRange(stretch.Time.Start + (first / signal.Rate), count / signal.Rate));
        }
    }

    private static void Wait(double seconds, CancellationToken stop)
    {
        if (seconds > 0)
            stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(seconds, 86400)));
        stop.ThrowIfCancellationRequested();
    }
}
