using System.Xml;
using System.Xml.Linq;

namespace Eeg.Data;

/// <summary>Where a run of one stream's samples lies in the file.</summary>
internal readonly record struct XdfChunk(long Start, long End, int Samples);

/// <summary>One stream of an XDF file: what its header says, and where its samples and clock offsets are.</summary>
internal sealed class XdfStream
{
    private readonly XElement info;

    public XdfStream(ByteSource file, long id, byte[] header)
    {
        Id = id;
        info = Parse(file, header);
        double channels = NumberReader.Plain(TextOf(info, "channel_count")) ?? double.NaN;
        Limits.Check(file.Path, channels, Limits.Items, "channels");
        ChannelCount = (int)channels;
        Rate = NumberReader.Plain(TextOf(info, "nominal_srate")) ?? 0;
        Numbers = TextOf(info, "channel_format") switch
        {
            "string" => null,
            "float32" => new NumberType('f', 4),
            "double64" => new NumberType('f', 8),
            "int8" => new NumberType('i', 1),
            "int16" => new NumberType('i', 2),
            "int32" => new NumberType('i', 4),
            "int64" => new NumberType('i', 8),
            _ => throw file.Damaged($"the values of stream {this} are of no known format"),
        };
    }

    public long Id { get; }

    public string Name => TextOf(info, "name") ?? "";

    public string Type => TextOf(info, "type") ?? "";

    public int ChannelCount { get; }

    /// <summary>The nominal rate; 0 for a stream that sends whenever something happens.</summary>
    public double Rate { get; }

    /// <summary>Null for a stream of text.</summary>
    public NumberType? Numbers { get; }

    public List<XdfChunk> Chunks { get; } = [];

    /// <summary>When each was measured, on the stream's own clock, and what to add to reach the recorder's.</summary>
    public List<(double Time, double Offset)> ClockOffsets { get; } = [];

    public long Length => Chunks.Sum(chunk => (long)chunk.Samples);

    public bool IsSignal => Numbers is not null && Rate > 0 && ChannelCount > 0;

    /// <summary>The channels as the header describes them; without a description of each, by their numbers.</summary>
    public StatedChannel[] DescribeChannels()
    {
        XElement[] described = [.. info.Elements("desc").Elements("channels").Elements("channel")];
        return [.. ChannelSelection.Unnamed(ChannelCount).Select((unnamed, index) => described.Length == ChannelCount
            ? Describe(described[index], unnamed.Name)
            : new StatedChannel(unnamed.Name, Type: null, Unit: null))];
    }

    /// <summary>Calls back with the reader at the values of each sample, which it must pass, and returns the samples' stamps.</summary>
    public double[] ReadSamples(ByteSource file, Action<ByteReader, int> readValues)
    {
        const int LongestRead = 1 << 16;
        double[] stamps = new double[Length];
        double step = Rate > 0 ? 1 / Rate : 0;
        int sample = 0;
        foreach (var (start, end, count) in Chunks)
        {
            var reader = new ByteReader(file, start, end, bufferSize: (int)Math.Min(end - start, LongestRead));
            for (int last = sample + count; sample < last; sample++)
            {
                // A sample without a stamp follows the one before at the nominal rate.
                stamps[sample] = reader.Byte() switch
                {
                    0 => (sample == 0 ? 0 : stamps[sample - 1]) + step,
                    sizeof(double) => XdfFile.ReadSeconds(reader),
                    _ => throw file.Damaged($"a sample of stream {this} has no proper time stamp"),
                };
                readValues(reader, sample);
            }

            if (reader.Remaining > 0)
                throw file.Damaged($"the samples of stream {this} do not fill their chunk");
        }

        return stamps;
    }

    public override string ToString() => Invariant($"{TextFile.Quote(Name)} (id {Id})");

    private static StatedChannel Describe(XElement channel, string unnamed) =>
        new(TextOf(channel, "label") ?? TextOf(channel, "name") ?? unnamed, TextOf(channel, "type"), TextOf(channel, "unit"));

    private static string? TextOf(XElement parent, string name) =>
        parent.Element(name) is { HasElements: false } leaf && !string.IsNullOrWhiteSpace(leaf.Value) ? leaf.Value.Trim() : null;

    private static XElement Parse(ByteSource file, byte[] header)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var reader = XmlReader.Create(new StringReader(TextFile.Decode(header).TrimEnd('\0')), settings);
            return XElement.Load(reader);
        }
        catch (Exception error) when (error is XmlException or InvalidOperationException)
        {
            throw file.Damaged("a stream's header is not well-formed XML", error);
        }
    }
}
