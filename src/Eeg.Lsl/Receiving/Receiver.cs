using System.Diagnostics;

namespace Eeg.Lsl;

/// <summary>
/// Takes a stream's samples as they come, on a thread of its own, into a backlog and any file. It outlasts a sender that stops and returns.
/// </summary>
internal sealed class Receiver : IDisposable
{
    private const double SecondsOfAPull = 0.1;
    private const double SecondsOfSilence = 1;
    private const double SecondsBetweenOffsets = 5;
    private const int BacklogOfMarkers = 10_000;

    private readonly CancellationTokenSource stop = new();
    private readonly LslOptions options;
    private readonly XdfOutput? file;
    private readonly ClockFollower clock;
    private readonly StreamHeader header;
    private readonly Thread thread;
    private LslStream stream;
    private Connection connection;
    private long receivedAt = Stopwatch.GetTimestamp();
    private long? measuredAt;
    private long instantsLeft;
    private int returns;

    /// <summary>It takes over the connection, and opens it.</summary>
    public Receiver(LslStream stream, Connection connection, LslOptions options, Func<XdfOutput?> addToFile)
    {
        this.stream = stream;
        this.connection = connection;
        this.options = options;
        header = connection.Header;
        instantsLeft = options.Duration is { } seconds ? (long)Math.Round(seconds * header.Rate) : long.MaxValue;
        Backlog = new Backlog(header.IsSignal ? (long)(options.Backlog * header.Rate) : BacklogOfMarkers);
        clock = new ClockFollower(connection.Open());
        file = addToFile();
        thread = new Thread(Run) { IsBackground = true, Name = "Eeg.Lsl receiver" };
        thread.Start();
    }

    public Backlog Backlog { get; }

    /// <summary>How often the sender has been found again.</summary>
    public int Returns => Volatile.Read(ref returns);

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
        if (connection.Pull(SecondsOfAPull, instantsLeft) is { } packet)
        {
            Take(packet);
            return;
        }

        if (Silence > options.Patience)
            throw new EegException(Invariant($"The stream {stream.Name} has sent nothing for {options.Patience} s. Check its sender."));
        if (connection.IsLost)
            Reconnect();
    }

    private void Take(Packet packet)
    {
        // Markers are silent most of the time, and have no channels to mix up.
        bool hasReturned = IsSilent && header.IsSignal && measuredAt is not null;
        if (hasReturned)
            EnsureSenderIsAsItWas();
        if (hasReturned || measuredAt is null || Stopwatch.GetElapsedTime(measuredAt.Value).TotalSeconds > SecondsBetweenOffsets)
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
        // liblsl measures in the background, so this waits only after a sender has returned.
        const double Seconds = 2;
        clock.Measured = connection.ClockOffset(Seconds) ?? clock.Measured;
        measuredAt = Stopwatch.GetTimestamp();
        file?.WriteClockOffset(LibLsl.LocalClock() - clock.Measured, clock.Measured);
    }

    /// <summary>liblsl goes on with a sender that has started again, even if its channels have other names or units now.</summary>
    private void EnsureSenderIsAsItWas()
    {
        if (Candidates() is not [var found] || found.Id == stream.Id)
            return;
        using Connection? look = TryConnect(found);
        if (look is not null)
            Adopt(found, look.Header);
    }

    private void Reconnect()
    {
        if (Candidates() is not [var found] || TryConnect(found) is not { } next)
            return;
        connection.Dispose();
        connection = next;
        Adopt(found, next.Header);
        try
        {
            clock.Measured = next.Open();
            measuredAt = null;
        }
        catch (EegException)
        {
            // It has gone again, which the next pull shows.
        }
    }

    private LslStream[] Candidates() =>
        [.. LslStream.FindAll(seconds: 0.5).Where(stream.IsLike).Where(other => !stream.Rivals.Contains(other.Id))];

    private static Connection? TryConnect(LslStream found)
    {
        try
        {
            return new Connection(found);
        }
        catch (EegException)
        {
            return null;
        }
    }

    private void Adopt(LslStream found, StreamHeader now)
    {
        bool isAlike =
            (now.Rate, now.Numbers) == (header.Rate, header.Numbers) && now.DescribeChannels().SequenceEqual(header.DescribeChannels());
        if (!isAlike)
            throw new EegException($"The stream {stream.Name} has returned with other channels, units or another rate. Open it anew.");
        found.Rivals = stream.Rivals;
        stream = found;
        Interlocked.Increment(ref returns);
    }
}
