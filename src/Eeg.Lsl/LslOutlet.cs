using System.Runtime.InteropServices;

namespace Eeg.Lsl;

/// <summary>
/// A stream that this program sends. Anyone on the local network can receive it: Lab Streaming Layer has no passwords. Time stamps are
/// on the clock of <see cref="LslStream.Now"/>.
/// </summary>
/// <example>
/// <code>
/// using LslOutlet game = LslOutlet.OfValues("Emotion", recogniser.Classes);
/// game.Send(prediction.Scores, prediction.Time.End);
/// </code>
/// </example>
public sealed class LslOutlet : IDisposable
{
    private const int BufferSeconds = 360;

    private readonly OutletHandle outlet;
    private readonly StreamHeader header;
    private readonly string[] labels;

    private LslOutlet(StreamHeader header)
    {
        this.header = header;
        labels = [.. header.DescribeChannels().Select(channel => channel.Name)];
        LslLibrary.EnsureLoaded();

        // By its source id, a listener goes on when the program starts again.
        string source = $"{header.Name}@{Environment.MachineName}";
        int format = header.Numbers is null ? LibLsl.Text : LibLsl.Float32;
        using InfoHandle info = LibLsl.CreateInfo(header.Name, header.Type, header.ChannelCount, header.Rate, format, source);
        if (header.Numbers is not null)
            Describe(info, header.DescribeChannels());
        outlet = LibLsl.CreateOutlet(info, chunkSize: 0, BufferSeconds);
        if (outlet.IsInvalid)
            throw new EegException($"liblsl could not offer the stream {header.Name}. Check the network, and that ports are free.");
    }

    /// <summary>Whether anyone receives it. What is sent before that is lost.</summary>
    public bool HasListeners => LibLsl.HaveConsumers(outlet) != 0;

    /// <summary>Offers a stream of type <c>EEG</c> with these channels, of one rate. Their samples are not sent.</summary>
    public static LslOutlet OfSignal(string name, IReadOnlyList<Channel> channels) =>
        new(StreamHeader.OfSignal(name, channels, new Recording(channels).Rate));

    /// <summary>Offers a stream of floats at no regular rate, with a channel for each name, as of a recogniser's classes.</summary>
    public static LslOutlet OfValues(string name, IReadOnlyList<string> channels, string type = "Predictions")
    {
        ArgumentNullException.ThrowIfNull(channels);
        StatedChannel[] described = [.. channels.Select(label => new StatedChannel(label, Type: null, Unit: null))];
        return new LslOutlet(StreamHeader.Of(name, type, "float32", channels.Count, rate: 0).With(described));
    }

    /// <summary>Offers a stream of type <c>Markers</c>.</summary>
    public static LslOutlet OfMarkers(string name) => new(StreamHeader.OfMarkers(name));

    /// <summary>Sends samples. An instant without a stamp follows the one before, and a chunk with none ends now.</summary>
    public void Send(SampleChunk chunk)
    {
        ArgumentNullException.ThrowIfNull(chunk);
        EnsureSends(isText: false);
        var (samples, stamps) = chunk.ByInstant(header.ChannelCount);
        if (stamps.Length == 0)
            return;

        double step = header.Rate > 0 ? 1 / header.Rate : 0;
        if (!double.IsFinite(stamps[0]))
            stamps[0] = LibLsl.LocalClock() - ((stamps.Length - 1) * step);
        for (int instant = 1; instant < stamps.Length; instant++)
            stamps[instant] = double.IsFinite(stamps[instant]) ? stamps[instant] : stamps[instant - 1] + step;
        Check(LibLsl.PushChunk(outlet, samples, new CULong((uint)samples.Length), stamps));
    }

    /// <summary>Sends one value for each channel, by name. A missing one is NaN, so a declined window is NaN throughout.</summary>
    public void Send(IReadOnlyDictionary<string, float> values, double stamp)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Keys.Select(name => name.Trim()).Except(labels).FirstOrDefault() is { } unknown)
            throw new ArgumentException($"The stream has no channel '{unknown}', only {string.Join(", ", labels)}.", nameof(values));
        var byLabel = values.ToDictionary(value => value.Key.Trim(), value => value.Value);
        Send(SampleChunk.Interleaved(Array.ConvertAll(labels, label => byLabel.GetValueOrDefault(label, float.NaN))).At(stamp));
    }

    /// <summary>Sends a marker.</summary>
    public void Send(string marker, double stamp)
    {
        ArgumentNullException.ThrowIfNull(marker);
        Ensure.That(stamp, double.IsFinite(stamp), "a number");
        EnsureSends(isText: true);
        Check(LibLsl.PushTexts(outlet, [marker], stamp));
    }

    /// <summary>Withdraws the stream. What has not reached its listeners yet is lost.</summary>
    public void Dispose() => outlet.Dispose();

    private static void Describe(InfoHandle info, StatedChannel[] channels)
    {
        nint list = LibLsl.AppendChild(LibLsl.GetDescription(info), "channels");
        foreach (StatedChannel channel in channels)
        {
            nint element = LibLsl.AppendChild(list, "channel");
            (string Field, string? Value)[] fields = [("label", channel.Name), ("type", channel.Type), ("unit", channel.Unit)];
            foreach (var (field, value) in fields.Where(own => own.Value is not null))
                LibLsl.AppendChildValue(element, field, value!);
        }
    }

    private void EnsureSends(bool isText)
    {
        if (isText != header.Numbers is null)
            throw new InvalidOperationException($"The stream {header.Name} sends {(isText ? "numbers" : "markers")}.");
    }

    private void Check(int error)
    {
        if (error != 0)
            throw new EegException(Invariant($"liblsl could not send on the stream {header.Name}: error {error}."));
    }
}
