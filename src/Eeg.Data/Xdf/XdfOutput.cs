using System.Text;

namespace Eeg.Data;

/// <summary>Makes the chunks of one stream of an <see cref="XdfWriter"/>, in the format that its header states.</summary>
internal sealed class XdfOutput(XdfWriter file, int id, StreamHeader header)
{
    private readonly Lock gate = new();
    private double? firstStamp;
    private double lastStamp;
    private long count;

    public StreamHeader Header => header;

    public byte[] HeaderChunk() => Content(writer => writer.Write(Encoding.UTF8.GetBytes(header.ToString())));

    public byte[] Footer()
    {
        string stamps = Invariant($"<first_timestamp>{firstStamp ?? 0}</first_timestamp><last_timestamp>{lastStamp}</last_timestamp>");
        string xml = Invariant($"<?xml version=\"1.0\"?><info>{stamps}<sample_count>{count}</sample_count></info>");
        return Content(writer => writer.Write(Encoding.UTF8.GetBytes(xml)));
    }

    /// <summary>Takes every channel at one instant, then at the next. An instant whose stamp is NaN follows the last at the rate.</summary>
    public void Write(double[] values, double[] stamps) => WriteSamples(stamps, (writer, index) => WriteNumber(writer, values[index]));

    public void Write(string[] texts, double[] stamps) => WriteSamples(stamps, (writer, index) =>
    {
        byte[] text = Encoding.UTF8.GetBytes(texts[index]);
        WriteCount(writer, text.Length);
        writer.Write(text);
    });

    public void WriteClockOffset(double time, double offset)
    {
        Ensure.That(time, double.IsFinite(time), "a number");
        Ensure.That(offset, double.IsFinite(offset), "a number");
        file.Write(XdfTag.ClockOffset, Content(writer =>
        {
            writer.Write(time);
            writer.Write(offset);
        }));
    }

    private static void WriteCount(BinaryWriter writer, int count)
    {
        writer.Write((byte)sizeof(int));
        writer.Write(count);
    }

    private void WriteSamples(double[] stamps, Action<BinaryWriter, int> writeValue)
    {
        if (stamps.Length == 0)
            return;

        lock (gate)
        {
            double[] settled = Settle(stamps);
            file.Write(XdfTag.Samples, Content(writer =>
            {
                WriteCount(writer, settled.Length);
                foreach (var (instant, stamp) in settled.Index())
                {
                    writer.Write((byte)sizeof(double));
                    writer.Write(stamp);
                    for (int channel = 0; channel < header.ChannelCount; channel++)
                        writeValue(writer, (instant * header.ChannelCount) + channel);
                }
            }));
            firstStamp ??= settled[0];
            lastStamp = settled[^1];
            count += settled.Length;
        }
    }

    private double[] Settle(double[] stamps)
    {
        double step = header.Rate > 0 ? 1 / header.Rate : 0;
        double previous = firstStamp is null ? -step : lastStamp;
        double[] settled = new double[stamps.Length];
        for (int instant = 0; instant < stamps.Length; instant++)
        {
            settled[instant] = double.IsFinite(stamps[instant]) ? stamps[instant] : previous + step;
            previous = settled[instant];
            if (Math.Abs(previous) >= XdfFile.MostSeconds)
            {
                throw new EegException(
                    Invariant($"The stream {header.Name} has the time stamp {previous:G4}. Send seconds, not milliseconds."));
            }
        }

        return settled;
    }

    private void WriteNumber(BinaryWriter writer, double value)
    {
        switch (header.Numbers)
        {
            case ('f', 4, _):
                writer.Write((float)value);
                break;
            case ('f', _, _):
                writer.Write(value);
                break;
            default:
                // The low bytes come first.
                Span<byte> bytes = stackalloc byte[sizeof(long)];
                System.Buffers.Binary.BinaryPrimitives.WriteInt64LittleEndian(bytes, (long)value);
                writer.Write(bytes[..header.Numbers!.Value.Size]);
                break;
        }
    }

    private byte[] Content(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(id);
        write(writer);
        return bytes.ToArray();
    }
}
