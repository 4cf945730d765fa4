using System.Diagnostics;

namespace Studio;

/// <summary>One headset, and the three steps that its samples go to. Requests and samples take turns under one lock.</summary>
internal sealed class Desk : IAsyncDisposable
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(1.5);

    private readonly Lock turn = new();
    private readonly Settings settings;
    private Connection connection;

    public Desk(Settings settings)
    {
        this.settings = settings;
        Stimuli = Stimulus.AllIn(settings.Media);
        connection = Open(Simulated());
    }

    public IReadOnlyList<Stimulus> Stimuli { get; }

    public object State() => Locked<object>(own => new
    {
        Headset = new
        {
            own.Headset.Name,
            own.Headset.Speed,
            Simulated = own.Headset is SimulatedHeadset pretended ? new { pretended.Feeling, pretended.Fault } : null,
            own.IsSilent,
            own.Failure,
            own.Headset.Warnings,
        },
        settings.Seconds,
        HasModel = settings.Model is not null,
        Electrodes = own.Fitting.State(),
        Recording = own.Recorder.State(),
        Training = own.Training is { } done ? new { done.Scheme, done.Headline, done.IsTrusted, done.Details } : null,
        Live = own.Listening?.State(),
    });

    /// <param name="streamId">An LSL stream's; null for the simulated headset.</param>
    public async Task Connect(string? streamId)
    {
        IHeadset headset = streamId is null ? Simulated() : new LslHeadset(LslStream.FindAll().FirstOrDefault(own => own.Id == streamId)
            ?? throw new EegException("That stream has gone. Start it, and look again."));
        await Locked(earlier =>
        {
            Connection next = Open(headset);
            earlier.Recorder.Dispose();
            connection = next;
            return earlier;
        }).Close();
    }

    public void Simulate(string? feeling, string? fault) => Locked(own =>
    {
        if (own.Headset is not SimulatedHeadset headset || (feeling is not null && !EmotionScheme.Quadrants.Classes.Contains(feeling)))
            throw new ArgumentException("Only the simulated wearer can be told what to feel, and only a quadrant.");
        (headset.Feeling, headset.Fault) = (feeling, fault);
    });

    public void WithRecorder(Action<Recorder> step) => Locked(own => step(own.Recorder));

    public void Train(string? scheme, CancellationToken cancellation)
    {
        // Samples keep coming meanwhile.
        Connection own = Locked(current => current);
        WithRecorder(recorder => recorder.Pause());
        var training = Training.Of(own.Journal, scheme ?? "", settings.Model, cancellation);
        Locked(_ => (own.Training, own.Listening) = (training, null));
    }

    public void Listen() => Locked(own => own.Listening = new Listening(
        own.Training?.Recogniser ?? throw new EegException("There is no recogniser yet."), own.Headset.Channels));

    public void Teach(string? label) => Locked(own =>
    {
        if (own.Listening is null || own.IsSilent)
            throw new EegException("No samples are being watched, so there is nothing to teach.");
        own.Listening.Teach(label ?? "");
    });

    public async ValueTask DisposeAsync()
    {
        WithRecorder(recorder => recorder.Dispose());
        await connection.Close();
    }

    // Simulated signals are kept apart from a person's. Of a stream, only the name can tell.
    private Journal JournalFor(bool isSimulated) =>
        new(Path.Combine(settings.Folder, isSimulated ? "simulated" : "recordings"), isSimulated);

    private SimulatedHeadset Simulated() => new(settings, JournalFor(isSimulated: true).Runs);

    private Connection Open(IHeadset headset)
    {
        try
        {
            if (headset.Channels.All(channel => channel.Kind != ChannelKind.Eeg))
                throw new EegException($"{headset.Name} has no channel of EEG.");

            Journal journal = JournalFor(isSimulated: headset.Name.Contains("simulated", StringComparison.OrdinalIgnoreCase));
            var opened = new Connection(headset, journal, new Fitting(headset.Channels), new Recorder(headset, journal, Stimuli));
            opened.Pumping = Task.Run(() => Pump(opened));
            return opened;
        }
        catch
        {
            headset.Dispose();
            throw;
        }
    }

    private async Task Pump(Connection own)
    {
        try
        {
            await foreach (SampleChunk chunk in own.Headset.ReadAsync(own.Stop.Token))
                Locked(_ => own.Take(chunk));
        }
        catch (Exception error) when (Site.IsForTheUser(error))
        {
            Locked(_ => own.Failure = $"{error.Message} What was recorded is kept. Connect the headset again in step 1.");
        }
        catch (OperationCanceledException)
        {
            // Another headset was chosen, or Studio is stopping.
        }
    }

    private void Locked(Action<Connection> work)
    {
        lock (turn)
            work(connection);
    }

    private T Locked<T>(Func<Connection, T> work)
    {
        lock (turn)
            return work(connection);
    }

    private sealed record Connection(IHeadset Headset, Journal Journal, Fitting Fitting, Recorder Recorder)
    {
        public CancellationTokenSource Stop { get; } = new();

        public Stopwatch SinceLastChunk { get; } = Stopwatch.StartNew();

        public bool IsSilent => SinceLastChunk.Elapsed > LongestSilence;

        public Task Pumping { get; set; } = Task.CompletedTask;

        public string? Failure { get; set; }

        public Training? Training { get; set; }

        public Listening? Listening { get; set; }

        public void Take(SampleChunk chunk)
        {
            SinceLastChunk.Restart();
            Recorder.Take(chunk);
            Fitting.Take(chunk);
            Listening?.Take(chunk);
        }

        public async Task Close()
        {
            await Stop.CancelAsync();
            await Pumping;
            Headset.Dispose();
            Stop.Dispose();
        }
    }
}
