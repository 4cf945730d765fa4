using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Text;

namespace Eeg.Data;

/// <summary>Writes EDF+ with an anonymous header.</summary>
internal sealed class EdfWriter
{
    private const int SampleSize = EdfHeader.EdfSampleSize;

    // What rounding may leave of a time in seconds, or of a count.
    private const double Tolerance = 1e-6;

    private readonly Recording recording;
    private readonly IReadOnlyList<Channel> channels;
    private readonly double recordDuration;
    private readonly List<Record> records = [];
    private readonly (double Low, double High)[] ranges;

    public EdfWriter(Recording recording)
    {
        recording = WithLossesAnnotated(recording);
        this.recording = recording;
        channels = recording.Channels;

        // The annotations take one signal more.
        if (channels.Count is 0 or >= Limits.Channels || channels.Any(channel => channel.Length == 0))
        {
            throw new EegException(
                $"A recording of {recording} cannot be saved as EDF, which takes 1 to {Limits.Channels - 1} channels with samples.");
        }

        recordDuration = ChooseRecordDuration();
        ranges = [.. channels.Select(RangeOf)];

        List<RecordingEvent> events = [.. recording.Events.Except(TriggerEvents())];
        double storedStart = 0;
        foreach (TimeRange segment in recording.Segments)
        {
            AddRecords(segment, storedStart, events);
            storedStart += segment.Duration;
        }

        // Any record may hold any annotation, and sharing them out evenly keeps the records small.
        foreach (var (index, marker) in events.OrderBy(marker => marker.Onset).Index())
        {
            int record = (int)((long)index * records.Count / events.Count);
            records[record].Annotations.Append(Annotation(marker));
        }
    }

    public void Write(Stream stream)
    {
        int annotationBytes = records.Max(record => Encoding.UTF8.GetByteCount(record.Annotations.ToString()));
        int annotationSamples = (annotationBytes + SampleSize - 1) / SampleSize;
        int[] counts = [.. channels.Select(channel => (int)Math.Round(channel.Rate * recordDuration))];
        EdfHeaderWriter.Signal[] signals =
        [
            .. channels.Select((channel, index) => new EdfHeaderWriter.Signal(channel.Name, channel.Unit, ranges[index], counts[index])),
            new EdfHeaderWriter.Signal("EDF Annotations", Unit: "", Range: (-1, 1), annotationSamples),
        ];
        bool hasGaps = records.Zip(records.Skip(1)).Any(pair => pair.Second.Onset > pair.First.Onset + recordDuration + Tolerance);
        EdfHeaderWriter.Write(stream, signals, records.Count, recordDuration, hasGaps);

        byte[] bytes = new byte[SampleSize * (counts.Sum() + annotationSamples)];
        foreach (Record record in records)
        {
            Span<byte> rest = bytes;
            for (int index = 0; index < channels.Count; index++)
            {
                int size = SampleSize * counts[index];
                Encode(channels[index], ranges[index], record, rest[..size]);
                rest = rest[size..];
            }

            rest.Clear();
            Encoding.UTF8.GetBytes(record.Annotations.ToString(), rest);
            stream.Write(bytes);
        }
    }

    /// <summary>EDF has no NaN. Short losses are bridged and long ones hold the last value, and an annotation marks each.</summary>
    private static Recording WithLossesAnnotated(Recording recording)
    {
        foreach (Channel empty in recording.Channels.Where(channel => !channel.Samples.ToArray().Any(Loss.IsUsable)))
            empty.EnsureFinite();

        var mended = MendedRecording.Of(recording);
        IEnumerable<RecordingEvent> annotations = LossAnnotations.Of(mended);
        return new Recording(mended.Signal.Channels, recording.Events.Concat(annotations), recording.Segments, recording.Warnings);
    }

    private static void Encode(Channel channel, (double Low, double High) range, Record record, Span<byte> destination)
    {
        ReadOnlySpan<float> samples = channel.Samples.Span;
        int first = (int)Math.Round(record.StoredStart * channel.Rate);
        int segmentEnd = (int)Math.Round(record.StoredSegmentEnd * channel.Rate);
        int last = Math.Clamp(segmentEnd, 1, samples.Length) - 1;
        for (int i = 0; i < destination.Length / SampleSize; i++)
        {
            // A record that outlasts its segment is filled with the segment's last sample.
            float sample = samples[Math.Min(first + i, last)];
            double level = Math.Round((sample - range.Low) / (range.High - range.Low) * ushort.MaxValue);
            short digital = (short)(Math.Clamp(level, 0, ushort.MaxValue) + short.MinValue);
            BinaryPrimitives.WriteInt16LittleEndian(destination[(SampleSize * i)..], digital);
        }
    }

    /// <summary>Whether a value is a whole number from 1 up.</summary>
    private static bool IsWhole(double value) => value > 0.5 && Math.Abs(value - Math.Round(value)) < Tolerance;

    private static string Annotation(RecordingEvent marker)
    {
        string sign = marker.Onset < 0 ? "-" : "+";
        string onset = EdfHeaderWriter.Digits(Math.Abs(marker.Onset));
        string duration = marker.Duration > 0 ? EdfTimeline.EndOfOnset + EdfHeaderWriter.Digits(marker.Duration) : "";
        string text = string.Join(' ', marker.Text.Split('\0', EdfTimeline.EndOfText, EdfTimeline.EndOfOnset));
        return $"{sign}{onset}{duration}{EdfTimeline.EndOfText}{text}{EdfTimeline.EndOfText}\0";
    }

    /// <summary>The narrowest physical range that holds a channel's samples, and that the header can state.</summary>
    private static (double Low, double High) RangeOf(Channel channel)
    {
        double least = TensorPrimitives.Min(channel.Samples.Span);
        double most = TensorPrimitives.Max(channel.Samples.Span);

        // One level to a code keeps triggers exact.
        if (channel.Kind == ChannelKind.Marker && most - least <= ushort.MaxValue)
            most = Math.Floor(least) + ushort.MaxValue;
        if (most <= least)
            most = least + 1;

        double low = RoundToFit(channel, least, MidpointRounding.ToNegativeInfinity);
        double high = RoundToFit(channel, most, MidpointRounding.ToPositiveInfinity);
        return (low, high);
    }

    private static double RoundToFit(Channel channel, double value, MidpointRounding direction)
    {
        for (int decimals = EdfField.NumberWidth - "0.".Length; decimals >= 0; decimals--)
        {
            // Adding zero turns -0 into 0.
            double rounded = Math.Round(value, decimals, direction) + 0.0;
            if (EdfHeaderWriter.Fits(rounded))
                return rounded;
        }

        throw new EegException(Invariant($"Channel {channel.Name} reaches {value}, which EDF's header cannot hold. Rescale or drop it."));
    }

    // The nudge makes two times that differ only by rounding fall on the same side of a tie.
    private static double ToMicrosecond(double seconds) => Math.Round(seconds + 1e-10, 6);

    // A record holds whole samples of every channel, and its length has eight characters. One near a second that needs no padding is best.
    private double ChooseRecordDuration()
    {
        double slowest = channels.Min(channel => channel.Rate);
        int mostSamples = (int)Math.Clamp(10 * slowest, 1000, 1e5);
        double[] possible = [.. Enumerable.Range(1, mostSamples)
            .Select(samples => Math.Round(samples / slowest, 6))
            .Where(seconds => EdfHeaderWriter.Fits(seconds) && channels.All(channel => IsWhole(channel.Rate * seconds)))];
        if (possible.Length == 0)
            throw new EegException(Invariant($"EDF cannot express a rate of {slowest} Hz exactly. Resample to a whole rate first."));

        bool NeedsPadding(double seconds) => !recording.Segments.All(segment => IsWhole(segment.Duration / seconds));
        return possible.MinBy(seconds => (NeedsPadding(seconds), Math.Abs(Math.Log(seconds))));
    }

    /// <summary>Adds the records of a segment, and an event for any padding at its end.</summary>
    private void AddRecords(TimeRange segment, double storedStart, List<RecordingEvent> events)
    {
        if (records.Count > 0 && records[^1].Onset + recordDuration > segment.Start + Tolerance)
        {
            throw new EegException(
                $"EDF records cannot end where the segment before {segment} does. Save each of SplitAtGaps() on its own.");
        }

        double exactCount = segment.Duration / recordDuration;
        int count = (int)Math.Ceiling(exactCount - Tolerance);
        for (int index = 0; index < count; index++)
        {
            double elapsed = index * recordDuration;
            records.Add(new Record(segment.Start + elapsed, storedStart + elapsed, storedStart + segment.Duration));
        }

        if (!IsWhole(exactCount))
            events.Add(new RecordingEvent(segment.End, "BAD_padding", (count * recordDuration) - segment.Duration));
    }

    // Reading finds these in the marker channels again, so long as a channel's name tells its kind.
    private IEnumerable<RecordingEvent> TriggerEvents()
    {
        HashSet<(double Onset, string Code)> onsets = [];
        foreach (Channel channel in channels)
        {
            if (channel.Kind != ChannelKind.Marker || ChannelKinds.Of(channel.Name, "") != ChannelKind.Marker)
                continue;

            var clock = new SampleClock(recording.Segments, channel.Rate);
            foreach (var (sample, code) in Triggers.Onsets(channel.Name, channel.Samples.Span, channel.Samples.Span[0], warnings: []))
                onsets.Add((ToMicrosecond(clock.TimeOf(sample)), code));
        }

        return recording.Events.Where(marker => marker.Duration == 0 && onsets.Contains((ToMicrosecond(marker.Onset), marker.Text)));
    }

    /// <summary>A record of the file. Its times are in seconds.</summary>
    /// <param name="Onset">When it starts on the recording's clock.</param>
    /// <param name="StoredStart">Where it starts among the stored samples, which leave the gaps out.</param>
    /// <param name="StoredSegmentEnd">Where its segment ends among them.</param>
    private sealed record Record(double Onset, double StoredStart, double StoredSegmentEnd)
    {
        /// <summary>The record's time stamp, which is an annotation without text, and then any events.</summary>
        public StringBuilder Annotations { get; } = new(Annotation(new RecordingEvent(Onset, "")));
    }
}
