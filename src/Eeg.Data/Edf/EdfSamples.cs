using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Data;

/// <summary>Turns the records of an EDF or BDF file into samples. A channel's index is its place among the given signals.</summary>
internal sealed class EdfSamples(FileSource file, EdfHeader header, EdfSignal[] signals, int triggerMask)
{
    private const int BlockBytes = 1 << 18;
    private const int AllBits = ~0;

    /// <summary>The samples of some channels in <paramref name="count"/> records, by each channel's index.</summary>
    public Dictionary<int, float[]> Read(ChannelInfo[] channels, int first, int count)
    {
        Dictionary<int, float[]> samples = Allocate(channels, count);
        int recordSize = (int)header.RecordSize;
        int recordsInBlock = Math.Clamp(BlockBytes / recordSize, 1, count);

        // Whole records at a time when most of their bytes are wanted, else signal by signal.
        long wantedBytes = (long)header.SampleSize * channels.Sum(channel => signals[channel.Index].Samples);
        bool readsWholeRecords = 2 * wantedBytes > recordSize;

        byte[] buffer = ArrayPool<byte>.Shared.Rent(recordsInBlock * recordSize);
        using SafeFileHandle handle = file.Open();
        for (int done = 0; done < count; done += recordsInBlock)
        {
            int records = Math.Min(recordsInBlock, count - done);
            long blockOffset = header.DataOffset + ((long)(first + done) * recordSize);
            if (readsWholeRecords)
                file.Read(handle, blockOffset, buffer.AsSpan(0, records * recordSize));

            foreach (ChannelInfo channel in channels)
            {
                EdfSignal signal = signals[channel.Index];
                Scaling scaling = ScalingOf(channel);
                float[] values = samples[channel.Index];
                for (int record = 0; record < records; record++)
                {
                    int offset = (record * recordSize) + (int)signal.Offset;
                    Span<byte> bytes = buffer.AsSpan(offset, signal.Samples * header.SampleSize);
                    if (!readsWholeRecords)
                        file.Read(handle, blockOffset + offset, bytes);

                    Span<float> destination = values.AsSpan((done + record) * signal.Samples, signal.Samples);
                    if (header.IsBdf)
                        Decode24Bits(bytes, scaling.Mask, scaling.Gain, scaling.Shift, destination);
                    else
                        Decode16Bits(bytes, scaling.Gain, scaling.Shift, destination);
                }
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return samples;
    }

    /// <summary>Some seconds of every signal from all over the file, in its stored unit.</summary>
    public float[][] Excerpts()
    {
        ChannelInfo[] all = [.. signals.Select((signal, index) => new ChannelInfo(index, signal.Label, ChannelKind.Other))];
        int records = Math.Min(header.Records, (int)Math.Ceiling((double)ValueLook.StretchLength / signals.Max(signal => signal.Samples)));
        if (records == 0)
            return [.. all.Select(_ => Array.Empty<float>())];

        int stretches = Math.Min(ValueLook.Stretches, header.Records / records);
        Dictionary<int, float[]>[] read =
            [.. Enumerable.Range(0, stretches).Select(stretch => Read(all, (int)((long)stretch * header.Records / stretches), records))];
        return [.. all.Select(channel => read.SelectMany(stretch => stretch[channel.Index].Take(2 * ValueLook.StretchLength)).ToArray())];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decode16Bits(ReadOnlySpan<byte> bytes, double gain, double shift, Span<float> samples)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            short digital = BinaryPrimitives.ReadInt16LittleEndian(bytes.Slice(2 * i, 2));
            samples[i] = (float)((digital * gain) + shift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decode24Bits(ReadOnlySpan<byte> bytes, int mask, double gain, double shift, Span<float> samples)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            ReadOnlySpan<byte> three = bytes.Slice(3 * i, 3);
            int digital = three[0] | (three[1] << 8) | ((sbyte)three[2] << 16);
            samples[i] = (float)(((digital & mask) * gain) + shift);
        }
    }

    private Dictionary<int, float[]> Allocate(ChannelInfo[] channels, int records)
    {
        Dictionary<int, float[]> samples = [];
        foreach (ChannelInfo channel in channels)
        {
            long length = (long)records * signals[channel.Index].Samples;
            Limits.Check(file.Path, length, Limits.ArrayValues, "samples in a channel");
            samples[channel.Index] = GC.AllocateUninitializedArray<float>((int)length);
        }

        return samples;
    }

    private Scaling ScalingOf(ChannelInfo channel)
    {
        // A BDF status channel holds bits, whatever range the header gives it.
        if (header.IsBdf && channel.Kind == ChannelKind.Marker)
            return new Scaling(triggerMask, Gain: 1, Shift: 0);

        EdfSignal signal = signals[channel.Index];
        return new Scaling(AllBits, signal.Gain * channel.Scale, signal.Shift * channel.Scale);
    }

    private readonly record struct Scaling(int Mask, double Gain, double Shift);
}
