using System.Buffers.Binary;
using System.Globalization;
using System.Numerics.Tensors;
using System.Text;

namespace Eeg.Data;

/// <summary>Writes EDF+ with an anonymous header.</summary>
internal sealed class EdfWriter
{
    private const int FieldWidth = 8;

    private readonly Recording recording;
    private readonly IReadOnlyList<Channel> channels;
    private readonly double duration;
    private readonly List<Record> records = [];
    private readonly (double Low, double High)[] ranges;

    public EdfWriter(Recording recording)
    {
        (this.recording, channels) = (recording.EnsureFinite(), recording.Channels);
        if (channels.Count is 0 or >= Limits.Channels || channels.Any(channel => channel.Length == 0))
        {
            throw new EegException(
                $"A recording of {recording} cannot be saved as EDF, which takes 1 to {Limits.Channels - 1} channels with samples.");
        }
        duration = ChooseDuration();
        ranges = [.. channels.Select(RangeOf)];

        double stored = 0;
        List<RecordingEvent> events = [.. recording.Events.Except(TriggerEvents())];
        foreach (TimeRange segment in recording.Segments)
        {
            if (records.Count > 0 && records[^1].Onset + duration > segment.Start + 1e-6)
            {
                throw new EegException(
                    $"EDF records cannot end where the segment before {segment} does. Save each of SplitAtGaps() on its own.");
            }
            int count = (int)Math.Ceiling((segment.Duration / duration) - 1e-6);
            records.AddRange(Enumerable.Range(0, count).Select(
                index => new Record(segment.Start + (index * duration), stored + (index * duration), stored + segment.Duration)));
            if (!IsWhole(segment.Duration / duration))
                events.Add(new(segment.End, "BAD_padding", (count * duration) - segment.Duration));
            stored += segment.Duration;
        }

        // Any record may hold any annotation, and sharing them out evenly keeps the records small.
        foreach (var (index, marker) in events.OrderBy(marker => marker.Onset).Index())
            records[(int)((long)index * records.Count / events.Count)].Annotations.Append(Annotation(marker));
    }

    public void Write(Stream stream)
    {
        int annotationSamples = (records.Max(record => Encoding.UTF8.GetByteCount(record.Annotations.ToString())) + 1) / 2;
        int[] counts = [.. channels.Select(channel => (int)Math.Round(channel.Rate * duration))];
        stream.Write(Encoding.ASCII.GetBytes(Header([.. counts, annotationSamples])));

        byte[] bytes = new byte[2 * (counts.Sum() + annotationSamples)];
        foreach (Record record in records)
        {
            Span<byte> rest = bytes;
            foreach (var (index, channel) in channels.Index())
            {
                ReadOnlySpan<float> samples = channel.Samples.Span;
                int first = (int)Math.Round(record.Stored * channel.Rate);
                int last = Math.Clamp((int)Math.Round(record.StoredEnd * channel.Rate), 1, samples.Length) - 1;
                var (low, high) = ranges[index];
                for (int i = 0; i < counts[index]; i++, rest = rest[2..])
                {
                    double level = Math.Round((samples[Math.Min(first + i, last)] - low) / (high - low) * ushort.MaxValue);
                    BinaryPrimitives.WriteInt16LittleEndian(rest, (short)(Math.Clamp(level, 0, ushort.MaxValue) + short.MinValue));
                }
            }

            rest.Clear();
            Encoding.UTF8.GetBytes(record.Annotations.ToString(), rest);
            stream.Write(bytes);
        }
    }

    private static bool IsWhole(double value) => value > 0.5 && Math.Abs(value - Math.Round(value)) < 1e-6;

    private static string Digits(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);

    private static string Annotation(RecordingEvent marker)
    {
        string onset = (marker.Onset < 0 ? "-" : "+") + Digits(Math.Abs(marker.Onset));
        string length = marker.Duration > 0 ? EdfTimeline.EndOfOnset + Digits(marker.Duration) : "";
        string text = string.Join(' ', marker.Text.Split('\0', EdfTimeline.EndOfText, EdfTimeline.EndOfOnset));
        return $"{onset}{length}{EdfTimeline.EndOfText}{text}{EdfTimeline.EndOfText}\0";
    }

    private static string Field(string text, int width) => string.Concat(
        text.Take(width).Select(letter => letter is '\u00B5' or '\u03BC' ? 'u' : letter is < ' ' or > '~' ? '_' : letter)).PadRight(width);

    private static (double Low, double High) RangeOf(Channel channel)
    {
        double least = TensorPrimitives.Min(channel.Samples.Span), most = TensorPrimitives.Max(channel.Samples.Span);

        // One level to a code keeps triggers exact.
        if (channel.Kind == ChannelKind.Marker && most - least <= ushort.MaxValue)
            most = Math.Floor(least) + ushort.MaxValue;
        most = most > least ? most : least + 1;
        return (Outward(least, MidpointRounding.ToNegativeInfinity), Outward(most, MidpointRounding.ToPositiveInfinity));

        double Outward(double value, MidpointRounding direction) => Enumerable.Range(0, FieldWidth - 1).Reverse()
            .Select(decimals => (double?)Math.Round(value, decimals, direction) + 0.0)
            .FirstOrDefault(rounded => Digits(rounded!.Value).Length <= FieldWidth)
            ?? throw new EegException(
                Invariant($"Channel {channel.Name} reaches {value}, which EDF's header cannot hold. Rescale or drop it."));
    }

    // A record holds whole samples of every channel, and its length has eight characters. One near a second that needs no padding is best.
    private double ChooseDuration()
    {
        double slowest = channels.Min(channel => channel.Rate);
        double[] possible = [.. Enumerable.Range(1, (int)Math.Clamp(10 * slowest, 1000, 1e5))
            .Select(samples => Math.Round(samples / slowest, 6))
            .Where(seconds => Digits(seconds).Length <= FieldWidth && channels.All(channel => IsWhole(channel.Rate * seconds)))];
        return possible.Length > 0
            ? possible.MinBy(
                seconds => (!recording.Segments.All(segment => IsWhole(segment.Duration / seconds)), Math.Abs(Math.Log(seconds))))
            : throw new EegException(Invariant($"EDF cannot express a rate of {slowest} Hz exactly. Resample to a whole rate first."));
    }

    // Reading finds these in the marker channels again.
    private IEnumerable<RecordingEvent> TriggerEvents()
    {
        var onsets = channels
            .Where(channel => channel.Kind == ChannelKind.Marker && ChannelKinds.Of(channel.Name, "") == ChannelKind.Marker)
            .SelectMany(channel => Triggers.Clock(recording.Segments, channel.Rate) is var clock
                ? Triggers.Onsets(channel.Samples, channel.Samples.Span[0])
                    .Select(onset => (Math.Round(clock(onset.Sample) + 1e-10, 6), onset.Code))
                : [])
            .ToHashSet();
        return recording.Events.Where(
            marker => marker.Duration == 0 && onsets.Contains((Math.Round(marker.Onset + 1e-10, 6), marker.Text)));
    }

    private string Header(int[] counts)
    {
        string Each(IEnumerable<string> values, string forAnnotations, int width = FieldWidth) =>
            string.Concat(values.Append(forAnnotations).Select(value => Field(value, width)));
        bool hasGaps = recording.Segments.Count > 1;
        return Field("0", 8) + Field("X X X X", 80) + Field("Startdate X X X X", 80) + "01.01.8500.00.00"
            + Field(Digits(EdfHeader.BlockSize * (counts.Length + 1)), 8) + Field(hasGaps ? "EDF+D" : "EDF+C", 44)
            + Field(Digits(records.Count), 8) + Field(Digits(duration), 8) + Field(Digits(counts.Length), 4)
            + Each(channels.Select(channel => channel.Name), "EDF Annotations", 16) + Field("", 80 * counts.Length)
            + Each(channels.Select(channel => channel.Unit), "")
            + Each(ranges.Select(range => Digits(range.Low)), "-1") + Each(ranges.Select(range => Digits(range.High)), "1")
            + Each(channels.Select(_ => "-32768"), "-32768") + Each(channels.Select(_ => "32767"), "32767") + Field("", 80 * counts.Length)
            + string.Concat(counts.Select(count => Field(Digits(count), 8))) + Field("", 32 * counts.Length);
    }

    /// <summary>When a record starts on the clock and among the stored samples, and where its segment's samples end.</summary>
    private sealed record Record(double Onset, double Stored, double StoredEnd)
    {
        public StringBuilder Annotations { get; } = new(Annotation(new(Onset, "")));
    }
}
