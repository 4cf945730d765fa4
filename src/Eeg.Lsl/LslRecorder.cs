namespace Eeg.Lsl;

/// <summary>
/// Records a stream to XDF as it was sent, with its clock's offsets and every stream of markers, those that appear later too. It writes
/// on its own threads, so that a slow reader of <see cref="Signal"/> costs the file nothing.
/// </summary>
public sealed class LslRecorder : IDisposable
{
    // A marker of the last sample may still be on its way.
    private static readonly TimeSpan Lingering = TimeSpan.FromSeconds(0.3);

    private readonly CancellationTokenSource stop = new();
    private readonly List<(LslStream Stream, LslMarkers Inlet)> markers = [];
    private readonly XdfWriter file;
    private readonly Func<LslStream, bool> isWanted;
    private readonly Thread watcher;

    private LslRecorder(LslStream stream, XdfWriter file, LslOptions options, Func<LslStream, bool> isWanted)
    {
        this.file = file;
        this.isWanted = isWanted;
        try
        {
            // The markers come first, since a sender may start as soon as its samples are asked for.
            FollowNewMarkers();
            Signal = new LslSignal(stream, options, file);
        }
        catch
        {
            markers.ForEach(own => own.Inlet.Dispose());
            throw;
        }

        watcher = new Thread(Watch) { IsBackground = true, Name = "Eeg.Lsl recorder" };
        watcher.Start();
    }

    /// <summary>What is being recorded. Reading it ends as the options say, or with the error that stopped the file.</summary>
    public LslSignal Signal { get; }

    /// <summary>The streams of markers that are being recorded.</summary>
    public IReadOnlyList<LslStream> MarkerStreams
    {
        get
        {
            lock (markers)
                return [.. markers.Select(own => own.Stream)];
        }
    }

    /// <summary>Starts recording into a new file.</summary>
    /// <param name="stream">The EEG.</param>
    /// <param name="path">The file, which must not exist.</param>
    /// <param name="options">Any names or unit that they give are written into the file.</param>
    /// <param name="markers">Which streams of markers to record; by default all on the network.</param>
    /// <exception cref="IOException">The file exists, or cannot be written.</exception>
    public static LslRecorder Start(LslStream stream, string path, LslOptions? options = null, Func<LslStream, bool>? markers = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var file = XdfWriter.Create(path);
        try
        {
            return new LslRecorder(stream, file, options ?? new LslOptions(), markers ?? (_ => true));
        }
        catch
        {
            // It holds no samples, and would stand in the way of the next try.
            file.Dispose();
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Stops, and closes the file.</summary>
    /// <exception cref="IOException">Some markers could not be written.</exception>
    public void Dispose()
    {
        if (stop.IsCancellationRequested)
            return;
        Signal.Dispose();
        stop.Cancel();
        Thread.Sleep(Lingering);
        watcher.Join();
        markers.ForEach(own => own.Inlet.Dispose());
        file.Dispose();
        if (markers.Select(own => own.Inlet.Error).OfType<Exception>().FirstOrDefault() is { } error)
            throw new IOException($"Some markers were not recorded. {error.Message}", error);
    }

    private void Watch()
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                FollowNewMarkers();
            }
            catch (Exception error) when (error is EegException or IOException)
            {
                // Without a network or room on the disk, the signal reports the fault.
                stop.Token.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
            }
        }
    }

    private void FollowNewMarkers()
    {
        bool IsFollowed(LslStream found) => MarkerStreams.Any(own => own.Id == found.Id);
        foreach (LslStream found in LslStream.FindAll().Where(found => found.IsOfMarkers && isWanted(found) && !IsFollowed(found)))
        {
            try
            {
                var inlet = new LslMarkers(found, file);
                lock (markers)
                    markers.Add((found, inlet));
            }
            catch (Exception error) when (error is EegException or InvalidDataException)
            {
                // It is tried again at the next look, and is not among the marker streams until then.
            }
        }
    }
}
