using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>
/// Writes an XDF file as its samples arrive, from any number of threads. Each call hands its data to the system before it returns, so a
/// program that is killed, or a disk that is full, leaves a file that opens.
/// </summary>
/// <example>
/// <code>
/// using XdfWriter file = XdfWriter.Create("session.xdf");
/// XdfSignal eeg = file.AddSignal("Headset", ["F3", "F4", "P3", "P4"], rate: 256);
/// XdfMarkers markers = file.AddMarkers("Clips");
/// eeg.Write(SampleChunk.Interleaved(chunk).At(stamp));
/// markers.Write(stamp, "clip starts");
/// </code>
/// </example>
public sealed class XdfWriter : IDisposable
{
    // A power cut loses what is only in the system's cache.
    private static readonly TimeSpan BetweenFlushes = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Stream file;
    private readonly SafeFileHandle? handle;
    private readonly string path;
    private readonly List<XdfOutput> streams = [];
    private long flushedAt = Stopwatch.GetTimestamp();
    private Task flushing = Task.CompletedTask;
    private bool isClosed;
    private bool hasFailed;

    internal XdfWriter(Stream file, string path)
    {
        this.file = file;
        this.path = path;
        handle = (file as FileStream)?.SafeFileHandle;
        Append([.. XdfFile.Signature, .. Chunk(XdfTag.FileHeader, "<?xml version=\"1.0\"?><info><version>1.0</version></info>"u8)]);
    }

    /// <summary>Starts a new file, and any folders that lead to it.</summary>
    /// <exception cref="IOException">The file exists. A recording is never overwritten.</exception>
    public static XdfWriter Create(string path)
    {
        EnsureIsNew(path);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        return file.HandTo(own => new XdfWriter(own, path));
    }

    /// <summary>Adds a stream of microvolts. A channel's name tells its kind, as in any file.</summary>
    public XdfSignal AddSignal(string name, IReadOnlyList<string> channels, double rate)
    {
        ArgumentNullException.ThrowIfNull(channels);
        ChannelInfo[] described = ChannelSelection.Describe(path, [.. channels.Select(label => (label, ""))]);
        return AddSignal(name, [.. described.Select(channel => channel.Wrap(Ensure.Positive(rate), samples: default))]);
    }

    /// <summary>Adds a stream of these channels, with their kinds and units. Their samples are not written.</summary>
    public XdfSignal AddSignal(string name, IReadOnlyList<Channel> channels) =>
        new(Add(StreamHeader.OfSignal(name, channels, new Recording(channels).Rate)));

    /// <summary>Adds a stream of markers, which are read back as events.</summary>
    public XdfMarkers AddMarkers(string name) => new(Add(StreamHeader.OfMarkers(name)));

    /// <summary>Ends each stream, and closes the file.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (isClosed)
                return;
            try
            {
                foreach (XdfOutput stream in hasFailed ? [] : streams)
                    Write(XdfTag.StreamFooter, stream.Footer());
                (file as FileStream)?.Flush(flushToDisk: true);
            }
            finally
            {
                isClosed = true;
                file.Dispose();
            }
        }
    }

    internal static void EnsureIsNew(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (Path.Exists(path))
            throw new IOException($"{path} exists, and a recording is never overwritten. Choose another name.");
    }

    internal XdfOutput Add(StreamHeader header)
    {
        lock (gate)
        {
            var stream = new XdfOutput(this, streams.Count + 1, header);
            Write(XdfTag.StreamHeader, stream.HeaderChunk());
            streams.Add(stream);
            return stream;
        }
    }

    internal void Write(XdfTag tag, ReadOnlySpan<byte> content)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isClosed, this);
            Append(Chunk(tag, content));
            if (Stopwatch.GetElapsedTime(flushedAt) < BetweenFlushes)
                return;
            Append(Chunk(XdfTag.Boundary, XdfFile.Boundary));

            // A slow disk must not hold up the thread that takes the samples.
            if (flushing.IsCompleted && handle is not null)
                flushing = Task.Run(() => RandomAccess.FlushToDisk(handle));
            flushedAt = Stopwatch.GetTimestamp();
        }
    }

    private static byte[] Chunk(XdfTag tag, ReadOnlySpan<byte> content)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)sizeof(int));
        writer.Write(sizeof(XdfTag) + content.Length);
        writer.Write((ushort)tag);
        writer.Write(content);
        return bytes.ToArray();
    }

    private void Append(byte[] bytes)
    {
        long end = file.Position;
        try
        {
            file.Write(bytes);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // Half a chunk would hide any that follow it, should there be room again.
            hasFailed = true;
            file.SetLength(end);
            file.Position = end;
            throw new IOException($"{path} cannot be written further, but holds all that came before. {error.Message}", error);
        }
    }
}
