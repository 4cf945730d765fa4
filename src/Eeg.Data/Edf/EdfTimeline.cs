using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>The annotations of an EDF+ or BDF+ file, and when each record starts. The clock starts with the first record.</summary>
internal sealed class EdfTimeline
{
    public const char EndOfText = (char)20;
    public const char EndOfOnset = (char)21;

    private const double OnsetLimit = 1e9;

    private readonly EdfHeader header;

    // When each record starts; null where they simply follow one another.
    private readonly double[]? onsets;
    private int damagedLists;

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

        int mostSamples = header.Signals.Max(signal => signal.IsAnnotations ? 0 : signal.Samples);
        if (header.HasGaps && mostSamples > 0)
            onsets = new double[header.Records];

        double halfSample = 0.5 * header.RecordDuration / mostSamples;
        byte[] buffer = new byte[signals.Max(signal => signal.Samples) * header.SampleSize];
        using SafeFileHandle handle = file.Open();
        double origin = 0;
        for (int record = 0; record < header.Records; record++)
        {
            long recordOffset = header.DataOffset + (record * header.RecordSize);
            double? stamp = null;
            foreach (EdfSignal signal in signals)
            {
                Span<byte> bytes = buffer.AsSpan(0, signal.Samples * header.SampleSize);
                file.Read(handle, recordOffset + signal.Offset, bytes);
                double? found = ReadLists(bytes, encoding);
                stamp ??= found;
            }

            if (record == 0)
                origin = stamp ?? 0;
            if (onsets is not null)
                onsets[record] = Place(file, record, stamp - origin, tolerance: halfSample);
        }

        Events = [.. Events.Select(marker => marker with { Onset = marker.Onset - origin })];
        if (damagedLists > 0)
            warnings.Add($"{damagedLists} annotations are damaged and were left out.");
    }

    public List<RecordingEvent> Events { get; } = [];

    public double Onset(int record) => onsets?[record] ?? record * header.RecordDuration;

    /// <summary>The last record that starts at or before a time.</summary>
    public int RecordAt(double time)
    {
        if (onsets is null)
            return (int)Math.Clamp(time / header.RecordDuration, 0, header.Records - 1);

        int found = Array.BinarySearch(onsets, time);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    /// <summary>The unbroken runs among the records from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    public List<TimeRange> Segments(int first, int end)
    {
        TimeRange Run(int from, int to) => new(Onset(from), (to - from) * header.RecordDuration);
        if (onsets is null)
            return [Run(first, end)];

        // The comparison can be exact, since Place gives a record that follows on this very sum.
        List<TimeRange> segments = [];
        int runStart = first;
        for (int record = first + 1; record <= end; record++)
        {
            if (record == end || Onset(record) != Onset(record - 1) + header.RecordDuration)
            {
                segments.Add(Run(runStart, record));
                runStart = record;
            }
        }

        return segments;
    }

    /// <summary>When a record starts. One that is stamped within the tolerance of the last one's end follows it without a gap.</summary>
    private double Place(FileSource file, int record, double? stamp, double tolerance)
    {
        if (stamp is not { } time)
            throw file.Damaged($"record {record + 1} does not say when it starts");

        double expected = record == 0 ? 0 : Onset(record - 1) + header.RecordDuration;
        if (time < expected - tolerance)
            throw file.Damaged(Invariant($"record {record + 1} starts at {time} s, before the last one ends"));
        return time > expected + tolerance ? time : expected;
    }

    /// <summary>Adds the events of one annotation signal in one record, and returns the record's time stamp if it is there.</summary>
    private double? ReadLists(ReadOnlySpan<byte> bytes, Encoding? encoding)
    {
        double? stamp = null;
        bytes = bytes.TrimEnd((byte)0);
        foreach (Range range in bytes.Split((byte)0))
        {
            ReadOnlySpan<byte> list = bytes[range];
            if (list.Trim((byte)' ').IsEmpty)
                continue;

            double? found = ReadList(TextFile.Decode(list, encoding));
            stamp ??= found;
        }

        return stamp;
    }

    // A list is onset [21 duration] 20 (text 20)*. One whose first text is empty stamps its record.
    private double? ReadList(string list)
    {
        string[] parts = list.Split(EndOfText);
        string[] timing = parts[0].Split(EndOfOnset);
        if (parts.Length < 2 || NumberReader.Plain(timing[0]) is not { } onset || Math.Abs(onset) >= OnsetLimit)
        {
            damagedLists++;
            return null;
        }

        double? duration = timing.Length == 2 ? NumberReader.Plain(timing[1]) : null;
        foreach (string text in parts.Skip(1).Where(text => text != ""))
            Events.Add(new RecordingEvent(onset, text, duration ?? 0));
        return parts[1] == "" ? onset : null;
    }
}
