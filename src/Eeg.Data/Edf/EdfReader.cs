using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>Reads EDF, EDF+ and BDF, touching only the records and signals asked for, and those that hold events.</summary>
internal sealed class EdfReader : IRecordingSource
{
    private const int BlockBytes = 1 << 18;

    private readonly FileSource file;
    private readonly EdfHeader header;
    private readonly EdfTimeline timeline;
    private readonly EdfSignal[] signals;
    private readonly ChannelInfo[] kept, triggers;
    private readonly List<string> warnings;
    private readonly int mask;

    /// <param name="file">The file.</param>
    /// <param name="options">What to keep.</param>
    /// <param name="endsWithStatus">Whether the last signal holds the triggers, whatever its label.</param>
    public EdfReader(FileSource file, ReadOptions options, bool endsWithStatus = false)
    {
        (this.file, mask, header) = (file, options.TriggerMask, new(file, options.Encoding));
        warnings = header.Warnings;
        warnings.AddRange(header.Signals.Where(signal => signal.Samples == 0)
            .Select(signal => $"Channel {signal.Label} has no samples and was left out."));
        signals = [.. header.Signals.Where(signal => !signal.IsAnnotations && signal.Samples > 0)];
        if (!signals.All(signal => Limits.IsRate(RateOf(signal))))
            throw file.Damaged(Invariant($"its records last {header.RecordDuration} s, which gives no usable rate"));
        if (signals.Length > 0)
            options.RateFor(file.Path, signals.Select(RateOf).MinBy(rate => Math.Abs(rate - (options.Rate ?? 0))));

        (string Name, string Unit)[] stored = [.. signals.Select(signal => (signal.Label, signal.Unit))];
        if (stored.Length > 0 && (endsWithStatus || (header.SampleSize == 3 && stored[^1].Name == "")))
            triggers = [new(stored.Length - 1, stored[^1].Name, ChannelKind.Marker)];
        else
            triggers = [.. ChannelInfo.Choose(file.Path, stored, new(), []).Where(channel => channel.Kind == ChannelKind.Marker)];
        kept = [.. ChannelInfo.Choose(file.Path, stored, options, warnings)
            .Select(channel => Array.Find(triggers, trigger => trigger.Index == channel.Index) ?? channel)];

        warnings.AddRange(kept.Except(triggers).Select(channel => signals[channel.Index].Doubt).OfType<string>());
        if (kept.Count(channel => channel is { Kind: ChannelKind.Eeg, StoredUnit: "" }) is > 0 and int bare)
            warnings.Add($"{bare} EEG channels state no unit; microvolts were assumed.");
        timeline = new(file, header, options.Encoding, warnings);
    }

    public IReadOnlyList<TimeRange> Segments => field ??= timeline.Segments(0, header.Records);

    public Recording Read(double start, double? duration)
    {
        if (kept.Length == 0)
        {
            return new([], timeline.Events.Where(marker => (start == 0 || marker.Onset >= start) && !(marker.Onset >= start + duration))
                .Select(marker => marker with { Onset = marker.Onset - start }), warnings: warnings);
        }

        if (start == 0 && duration is null)
            return ReadRecords(kept, 0, header.Records);
        IRecordingSource.CheckRange(file.Path, Segments, kept.Max(channel => RateOf(signals[channel.Index])), start, duration);

        // A trigger at the very start shows only against the sample before it.
        int first = Math.Max(0, timeline.RecordAt(start) - (triggers.Length > 0 ? 1 : 0));
        int end = duration is { } length ? timeline.RecordAt(start + length) + 1 : header.Records;
        Recording records = ReadRecords(kept, first, end);
        double from = Math.Max(0, start - timeline.Onset(first));
        return records.Crop(from, duration is null ? null : Math.Min(from + duration.Value, records.Duration));
    }

    /// <summary>All events, without reading any signal but the triggers.</summary>
    public IReadOnlyList<RecordingEvent> ReadEvents() => ReadRecords([], 0, header.Records).Events;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decode(ReadOnlySpan<byte> bytes, int mask, double gain, double shift, Span<float> samples)
    {
        if (bytes.Length == 2 * samples.Length)
        {
            for (int i = 0; i < samples.Length; i++)
                samples[i] = (float)((BinaryPrimitives.ReadInt16LittleEndian(bytes.Slice(2 * i, 2)) * gain) + shift);
            return;
        }

        for (int i = 0; i < samples.Length; i++)
        {
            ReadOnlySpan<byte> three = bytes.Slice(3 * i, 3);
            samples[i] = (float)((((three[0] | (three[1] << 8) | ((sbyte)three[2] << 16)) & mask) * gain) + shift);
        }
    }

    private double RateOf(EdfSignal signal) => Math.Round(signal.Samples / header.RecordDuration, 9);

    private Recording ReadRecords(ChannelInfo[] channels, int first, int end)
    {
        Dictionary<int, float[]> samples = ReadSamples([.. channels.Union(triggers).OrderBy(channel => channel.Index)], first, end - first);
        double origin = timeline.Onset(first);
        TimeRange[] segments = [.. timeline.Segments(first, end).Select(segment => segment with { Start = segment.Start - origin })];
        IEnumerable<RecordingEvent> events = timeline.Events.Select(marker => marker with { Onset = marker.Onset - origin });
        foreach (ChannelInfo trigger in triggers)
        {
            float[] codes = samples[trigger.Index];
            Func<long, double> clock = Triggers.Clock(segments, RateOf(signals[trigger.Index]));
            events = events.Concat(
                Triggers.Onsets(codes, before: codes[0]).Select(onset => new RecordingEvent(clock(onset.Sample), onset.Code)));
        }

        return new(
            channels.Select(channel => channel.Wrap(RateOf(signals[channel.Index]), samples[channel.Index])), events, segments, warnings);
    }

    private Dictionary<int, float[]> ReadSamples(ChannelInfo[] channels, int first, int count)
    {
        Dictionary<int, float[]> samples = [];
        foreach (ChannelInfo channel in channels)
        {
            long length = (long)count * signals[channel.Index].Samples;
            Limits.Check(file.Path, length, Limits.ArrayValues, "samples in a channel");
            samples[channel.Index] = GC.AllocateUninitializedArray<float>((int)length);
        }

        // Whole records at a time when most of their bytes are wanted, else signal by signal.
        int size = (int)header.RecordSize, perBlock = Math.Clamp(BlockBytes / size, 1, count);
        bool whole = 2L * header.SampleSize * channels.Sum(channel => signals[channel.Index].Samples) > size;
        byte[] buffer = ArrayPool<byte>.Shared.Rent(perBlock * size);
        using SafeFileHandle handle = file.Open();
        for (int done = 0; done < count; done += perBlock)
        {
            int records = Math.Min(perBlock, count - done);
            long position = header.DataOffset + ((long)(first + done) * size);
            if (whole)
                file.Read(handle, position, buffer.AsSpan(0, records * size));
            foreach (ChannelInfo channel in channels)
            {
                EdfSignal signal = signals[channel.Index];
                var (bits, gain, shift) = channel.Kind == ChannelKind.Marker && header.SampleSize == 3
                    ? (mask, 1, 0)
                    : (~0, signal.Gain * channel.Scale, signal.Shift * channel.Scale);
                for (int record = 0, at = (int)signal.Offset; record < records; record++, at += size)
                {
                    Span<byte> bytes = buffer.AsSpan(at, signal.Samples * header.SampleSize);
                    if (!whole)
                        file.Read(handle, position + at, bytes);
                    Decode(bytes, bits, gain, shift, samples[channel.Index].AsSpan((done + record) * signal.Samples, signal.Samples));
                }
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return samples;
    }
}
