using System.Diagnostics;

namespace Eeg.Lsl;

/// <summary>A stream that some program offers through Lab Streaming Layer. Looking for one asks the whole local network.</summary>
/// <example>
/// <code>
/// using LslSignal eeg = LslStream.Find("Muse").Open();
/// await foreach (Prediction prediction in recogniser.Listen(eeg.ChannelNames, eeg.Rate).PredictAsync(eeg.ReadAsync()))
///     Console.WriteLine(prediction);
/// </code>
/// </example>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "It is what Lab Streaming Layer calls it.")]
public sealed class LslStream
{
    private const double SecondsOfALook = 1;
    private const int MostStreams = 1024;

    private LslStream(InfoHandle info)
    {
        Info = info;
        Header = info.ReadHeader();
    }

    /// <summary>Seconds on this computer's LSL clock, on which all time stamps are given.</summary>
    public static double Now
    {
        get
        {
            LslLibrary.EnsureLoaded();
            return LibLsl.LocalClock();
        }
    }

    /// <summary>What its sender calls it. Several can have one name.</summary>
    public string Name => Header.Name;

    /// <summary>What it holds, such as <c>EEG</c> or <c>Markers</c>.</summary>
    public string Type => Header.Type;

    /// <summary>The id of its device, which lasts when the sender starts again; it may be empty.</summary>
    public string SourceId => Header["source_id"];

    /// <summary>An id that no other stream has, and that changes whenever its sender starts.</summary>
    public string Id => Header["uid"];

    /// <summary>The computer that sends it.</summary>
    public string Host => Header["hostname"];

    /// <summary>The number of its channels.</summary>
    public int ChannelCount => Header.ChannelCount;

    /// <summary>Its nominal rate in hertz; 0 if it sends whenever something happens.</summary>
    public double Rate => Header.Rate;

    /// <summary>Whether it has numbers at a regular rate, for <see cref="Open"/>.</summary>
    public bool IsSignal => Header.IsSignal;

    /// <summary>Whether it has markers, for <see cref="OpenMarkers"/>.</summary>
    public bool IsOfMarkers => Header.IsOfMarkers;

    internal InfoHandle Info { get; }

    internal StreamHeader Header { get; }

    /// <summary>Every stream that answers within so many seconds, by name.</summary>
    /// <exception cref="EegException">liblsl is missing or too old. The message says how to install it.</exception>
    public static IReadOnlyList<LslStream> FindAll(double seconds = SecondsOfALook)
    {
        Ensure.Positive(seconds);
        LslLibrary.EnsureLoaded();
        nint[] found = new nint[MostStreams];
        int count = LibLsl.ResolveAll(found, MostStreams, seconds);
        if (count < 0)
            throw new EegException("liblsl could not look for streams. Check that this computer has a network, or at least loopback.");

        LslStream[] streams = [.. found[..count].Select(info => IfReadable(new InfoHandle(info))).OfType<LslStream>()];
        return [.. streams.OrderBy(stream => stream.Name, StringComparer.Ordinal).ThenBy(stream => stream.Id, StringComparer.Ordinal)];
    }

    /// <summary>The one stream with this <see cref="Name"/>, or else this <see cref="SourceId"/> or <see cref="Id"/>.</summary>
    /// <param name="name">Any of the three.</param>
    /// <param name="seconds">How long to wait for it to appear.</param>
    /// <param name="cancellationToken">Stops the wait, within a second.</param>
    /// <exception cref="EegException">There is none, or there are several. The message lists them.</exception>
    public static LslStream Find(string name, double seconds = 15, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Ensure.Positive(seconds);
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            IReadOnlyList<LslStream> all = FindAll();
            LslStream[] meant = Among(all, name.Trim());
            if (meant is [var only])
                return only;
            if (meant.Length > 1)
            {
                IEnumerable<string> choices = meant.Select(stream => $"{stream.Id} is {stream}");
                throw new EegException($"{meant.Length} streams go by '{name}'. Give the id of one: {string.Join("; ", choices)}.");
            }

            if (Stopwatch.GetElapsedTime(start).TotalSeconds >= seconds)
            {
                string others = all.Count == 0 ? "Start its sender, and check the firewall" : $"There are: {string.Join("; ", all)}";
                throw new EegException(Invariant($"No stream named '{name}' appeared within {seconds} s. {others}."));
            }
        }
    }

    /// <summary>Starts receiving its samples.</summary>
    /// <exception cref="EegException">It is no signal, does not answer, or the options do not suit it.</exception>
    public LslSignal Open(LslOptions? options = null) => new(this, options ?? new LslOptions(), file: null);

    /// <summary>Starts receiving its markers.</summary>
    /// <exception cref="EegException">It has none, or does not answer.</exception>
    public LslMarkers OpenMarkers() => new(this, file: null);

    /// <inheritdoc/>
    public override string ToString()
    {
        string rate = Rate > 0 ? Invariant($" at {Rate:0.###} Hz") : "";
        string source = SourceId == "" ? "" : $", source {SourceId}";
        return Invariant($"{Name} ({Type}, {ChannelCount} {(ChannelCount == 1 ? "channel" : "channels")}{rate}, on {Host}{source})");
    }

    /// <summary>
    /// Whether another could be this one, sent anew. Only the same device counts, so that no other person is taken for it.
    /// </summary>
    internal bool IsLike(LslStream other) =>
        (Name, Type, SourceId) == (other.Name, other.Type, other.SourceId) && (SourceId != "" || Host == other.Host);

    private static LslStream[] Among(IReadOnlyList<LslStream> all, string name)
    {
        LslStream[] named = [.. all.Where(stream => stream.Name == name)];
        if (named.Length == 0)
            named = [.. all.Where(stream => stream.SourceId == name || stream.Id == name)];

        // Some senders give a device's motion, battery and markers its own name too.
        LslStream[] eeg = Array.FindAll(named, stream => stream.Type.Equals("EEG", StringComparison.OrdinalIgnoreCase));
        return eeg.Length > 0 ? eeg : named;
    }

    // One faulty sender on the network must not hide the others.
    private static LslStream? IfReadable(InfoHandle info)
    {
        try
        {
            return new LslStream(info);
        }
        catch (Exception error) when (error is InvalidDataException or EegFormatException)
        {
            info.Dispose();
            return null;
        }
    }
}
