using System.Diagnostics;

namespace Eeg.Lsl;

/// <summary>
/// Takes a stream's samples as they come, on a thread of its own, into a backlog and any file. It outlasts a sender that stops and returns.
/// </summary>
internal sealed class Receiver : IDisposable
{
    private const double SecondsOfAPull = 0.1;
    private const double SecondsOfSilence = 2;
    private const double SecondsBetweenOffsets = 5;
    private const int BacklogOfMarkers = 10_000;

    private readonly CancellationTokenSource stop = new();
    private readonly LslOptions options;
    private readonly XdfOutput? file;
    private readonly ClockFollower clock;
    private readonly StreamHeader header;
    private readonly Thread thread;
    private readonly Successor? successor;
    private Connection connection;
    private long receivedAt = Stopwatch.GetTimestamp();
    private double seenAt = LibLsl.LocalClock();
    private double connectedAt = LibLsl.LocalClock();
    private double measuredAt = double.NegativeInfinity;
    private long instantsLeft;
    private int returns;

    /// <summary>It takes over the connection, and opens it. Without a successor to look for, it ends with the sender.</summary>
    public Receiver(Connection connection, Successor? successor, LslOptions options, Func<XdfOutput?> addToFile)
    {
        this.successor = successor;
        this.connection = connection;
        this.options = options;
        header = connection.Header;
        instantsLeft = options.Duration is { } seconds ? (long)Math.Round(seconds * header.Rate) : long.MaxValue;
        Backlog = new Backlog(header.IsSignal ? (long)(options.Backlog * header.Rate) : BacklogOfMarkers);
        clock = new ClockFollower(connection.FirstOffset);
        connection.Open();
        file = addToFile();
        thread = new Thread(Run) { IsBackground = true, Name = "Eeg.Lsl receiver" };
        thread.Start();
    }

    public Backlog Backlog { get; }

    /// <summary>How often the sender has been found again.</summary>
    public int Returns => Volatile.Read(ref returns);

    public bool HasSeenAnother => successor?.HasSeenAnother == true;

    public bool IsSilent => Silence > SecondsOfSilence;

    /// <summary>What ended it, if it did not end as asked.</summary>
    public Exception? Error { get; private set; }

    private double Silence => Stopwatch.GetElapsedTime(Interlocked.Read(ref receivedAt)).TotalSeconds;

    public void Dispose()
    {
        if (!stop.IsCancellationRequested)
            stop.Cancel();
        thread.Join();
        connection.Dispose();
    }

    private void Run()
    {
        try
        {
            while (instantsLeft > 0 && !stop.IsCancellationRequested)
                Step();
        }
        catch (Exception error) when (error is EegException or IOException or InvalidDataException or ObjectDisposedException)
        {
            Error = error;
        }

        Backlog.Complete(Error);
    }

    private void Step()
    {
        if (!connection.IsLost && connection.Pull(SecondsOfAPull, instantsLeft) is { } packet)
        {
            Take(packet);
            return;
        }

        if (Silence > options.Patience)
            throw new EegException(Invariant($"The stream {header.Name} has sent nothing for {options.Patience} s. Check its sender."));

        // A computer that drops off the network closes no connection, so silence may mean the same. Markers are mostly silent.
        if (!connection.IsLost)
            connectedAt = LibLsl.LocalClock();
        if (!connection.IsLost && !(IsSilent && header.IsSignal))
            return;

        if (successor is null)
            instantsLeft = 0;
        else if (successor.Find(connection.IsLost ? Math.Max(seenAt, connectedAt) : seenAt, connection.IsLost) is { } next)
            GoOnWith(next);
    }

    private void Take(Packet packet)
    {
        seenAt = LibLsl.LocalClock();
        if (seenAt - measuredAt > SecondsBetweenOffsets)
            MeasureClock();

        if (header.Numbers is null)
            file?.Write(packet.Texts, packet.Stamps);
        else
            file?.Write(packet.Numbers, packet.Stamps);
        instantsLeft -= packet.Stamps.Length;
        Interlocked.Exchange(ref receivedAt, Stopwatch.GetTimestamp());
        Backlog.Add(packet with { Offset = clock.OffsetAt(packet.Stamps[0]) });
    }

    private void MeasureClock()
    {
        clock.Measured = connection.ClockOffset() ?? clock.Measured;
        measuredAt = seenAt;
        file?.WriteClockOffset(measuredAt - clock.Measured, clock.Measured);
    }

    private void GoOnWith(Connection next)
    {
        connection.Dispose();
        connection = next;
        clock.Measured = next.FirstOffset;
        (seenAt, measuredAt) = (LibLsl.LocalClock(), double.NegativeInfinity);
        Interlocked.Increment(ref returns);
    }
}
