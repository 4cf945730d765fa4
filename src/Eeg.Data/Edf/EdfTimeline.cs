using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>The annotations of an EDF+ or BDF+ file, and when each record starts. The clock starts with the first record.</summary>
internal sealed class EdfTimeline
{
    public const char EndOfText = (char)20, EndOfOnset = (char)21;

    private readonly EdfHeader header;
    private readonly double[]? onsets;
    private int unreadable;

    public EdfTimeline(FileSource file, EdfHeader header, Encoding? encoding, List<string> warnings)
    {
        this.header = header;
        EdfSignal[] signals = [.. header.Signals.Where(signal => signal.IsAnnotations && signal.Samples > 0)];
        if (signals.Length == 0)
        {
            if (header.HasGaps)
                throw file.Damaged("it is marked as having gaps, but has no annotations that say where");
            return;
        }

        int densest = header.Signals.Max(signal => signal.IsAnnotations ? 0 : signal.Samples);
        onsets = header.HasGaps && densest > 0 ? new double[header.Records] : null;
        byte[] buffer = new byte[signals.Max(signal => signal.Samples) * header.SampleSize];
        using SafeFileHandle handle = file.Open();
        double origin = 0;
        for (int record = 0; record < header.Records; record++)
        {
            double? stamp = null;
            foreach (EdfSignal signal in signals)
            {
                Span<byte> bytes = buffer.AsSpan(0, signal.Samples * header.SampleSize);
                file.Read(handle, header.DataOffset + (record * header.RecordSize) + signal.Offset, bytes);
                double? found = ReadLists(bytes, encoding);
                stamp ??= found;
            }

            origin = record == 0 ? stamp ?? 0 : origin;
            if (onsets is not null)
                onsets[record] = Place(file, record, stamp - origin, tolerance: 0.5 * header.RecordDuration / densest);
        }

        Events = [.. Events.Select(marker => marker with { Onset = marker.Onset - origin })];
        if (unreadable > 0)
            warnings.Add($"{unreadable} annotations are damaged and were left out.");
    }

    public List<RecordingEvent> Events { get; } = [];

    public double Onset(int record) => onsets?[record] ?? record * header.RecordDuration;

    /// <summary>The last record that starts at or before a time.</summary>
    public int RecordAt(double time) => onsets is null
        ? (int)Math.Clamp(time / header.RecordDuration, 0, header.Records - 1)
        : Array.BinarySearch(onsets, time) is int found && found >= 0 ? found : Math.Max(0, ~found - 1);

    /// <summary>The unbroken runs among the records from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    public List<TimeRange> Segments(int first, int end)
    {
        List<TimeRange> segments = [];
        for (int record = onsets is null ? end : first + 1; record <= end; record++)
        {
            if (record == end || Onset(record) != Onset(record - 1) + header.RecordDuration)
            {
                segments.Add(new(Onset(first), (record - first) * header.RecordDuration));
                first = record;
            }
        }

        return segments;
    }

    private double Place(FileSource file, int record, double? stamp, double tolerance)
    {
        double expected = record == 0 ? 0 : Onset(record - 1) + header.RecordDuration;
        return stamp switch
        {
            null => throw file.Damaged($"record {record + 1} does not say when it starts"),
            { } time when time < expected - tolerance =>
                throw file.Damaged(Invariant($"record {record + 1} starts at {time} s, before the last one ends")),
            { } time => time > expected + tolerance ? time : expected,
        };
    }

    // Each list is onset [21 duration] 20 (text 20)* 0. One whose first text is empty stamps its record, and that time is returned.
    private double? ReadLists(ReadOnlySpan<byte> bytes, Encoding? encoding)
    {
        double? stamp = null;
        bytes = bytes.TrimEnd((byte)0);
        foreach (Range range in bytes.Split((byte)0))
        {
            if (bytes[range].Trim((byte)' ').IsEmpty)
                continue;
            string[] parts = TextFile.Decode(bytes[range], encoding).Split(EndOfText), timing = parts[0].Split(EndOfOnset);
            if (parts.Length < 2 || NumberReader.Plain(timing[0]) is not ({ } onset and > -1e9 and < 1e9))
            {
                unreadable++;
                continue;
            }

            stamp ??= parts[1] == "" ? onset : null;
            double duration = timing is [_, string length] ? NumberReader.Plain(length) ?? 0 : 0;
            Events.AddRange(parts.Skip(1).Where(text => text != "").Select(text => new RecordingEvent(onset, text, duration)));
        }

        return stamp;
    }
}
