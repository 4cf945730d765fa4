namespace Workbench;

internal static class RecordCommand
{
    private const double SecondsOfAJudgement = 4;

    public static Command Create(CancellationToken stop)
    {
        var output = new Option<string>("--out") { Required = true, HelpName = "X.xdf", Description = "The file, which must be new." };
        var markers = new Option<string[]>("--markers")
        {
            HelpName = "NAME",
            Description = "A stream of markers to record, or 'none'; repeat for several. By default all on the network.",
        };
        var command = new Command("record", "Records a Lab Streaming Layer stream and its markers to XDF.") { output, markers };
        var stream = new StreamArguments(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            if (!path.EndsWith(".xdf", StringComparison.OrdinalIgnoreCase))
                throw new ArgumentException($"--out must end in .xdf, and {path} does not.");
            if (Path.Exists(path))
                throw new IOException($"{path} exists, and a recording is never overwritten. Choose another name.");

            string[] wanted = parsed.GetValue(markers) ?? [];
            LslOptions options = stream.Options(parsed);
            bool IsWanted(LslStream found) => wanted.Length == 0 || wanted.Contains(found.Name);
            using LslRecorder recorder = LslRecorder.Start(stream.Find(parsed, stop), path, options, IsWanted);
            string[] atFirst = [.. recorder.MarkerStreams.Select(found => found.Name).DefaultIfEmpty("none yet")];
            Messages.Note($"Recording to {path}, which keeps all that comes until an error. Markers: {string.Join(", ", atFirst)}.");
            double seconds = Watch(recorder, stop);
            recorder.Dispose();

            string[] recorded = [.. recorder.MarkerStreams.Select(found => found.Name).Distinct()];
            Messages.Warn(wanted.Except([.. recorded, "none"]).Select(name => $"No stream of markers named {name} was found."));
            string withMarkers = recorded.Length == 0 ? "no stream of markers" : $"the markers of {string.Join(", ", recorded)}";
            Messages.Result($"Saved {path}: {seconds:0.#} s of {recorder.Signal.Channels.Count} channels, and {withMarkers}.");
        });
        return command;
    }

    /// <summary>Shows each electrode's quality until the recording ends, and returns its seconds.</summary>
    private static double Watch(LslRecorder recorder, CancellationToken stop)
    {
        LslSignal eeg = recorder.Signal;
        int channels = eeg.Channels.Count;
        int length = (int)Math.Ceiling(SecondsOfAJudgement * eeg.Rate);
        List<float> recent = [];
        long instants = 0;
        double Seconds() => (instants / eeg.Rate) + eeg.DroppedSeconds;

        void Take(SampleChunk chunk)
        {
            recent.AddRange(chunk.Samples.Span);
            instants += chunk.Stamps.Length;
            if (recent.Count < length * channels)
                return;

            float[] SamplesOf(int channel) => [.. Enumerable.Range(0, length).Select(instant => recent[(instant * channels) + channel])];
            var window = new Recording(eeg.Channels.Select((channel, index) => channel.WithSamples(SamplesOf(index))));
            Messages.Note($"{Seconds(),5:0} s  {QualityOf(window)}");
            recent.Clear();
        }

        new StreamPump(eeg, furtherWarnings: () => []).Run(Take, finish: () => { }, stop);
        return Seconds();
    }

    private static string QualityOf(Recording window)
    {
        if (window.Channels.All(channel => channel.Kind != ChannelKind.Eeg))
            return "No channel is EEG.";
        var quality = WindowQuality.Of(new SignalWindow(new TimeRange(0, window.Duration), window));
        IEnumerable<string> marks = quality.Channels.Select(channel => $"{channel.Name}:{(channel.Faults.Count == 0 ? "ok" : "BAD")}");
        return $"{string.Join(" ", marks)}  {quality.Fault}".TrimEnd();
    }
}
