using System.Xml;
using System.Xml.Linq;

namespace Eeg.Data;

/// <summary>What a stream of Lab Streaming Layer says of itself. A live stream and its recording in XDF have the same header.</summary>
internal sealed class StreamHeader
{
    private const double LongestLag = 60;

    private readonly XElement info;

    private StreamHeader(string source, XElement info)
    {
        this.info = info;
        double channels = NumberReader.Plain(TextOf(info, "channel_count")) ?? double.NaN;
        Limits.Check(source, channels, Limits.Items, "channels");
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
            _ => throw new InvalidDataException($"the values of stream {TextFile.Quote(Name)} are of no known format"),
        };
    }

    public string Name => this["name"];

    public string Type => this["type"];

    public int ChannelCount { get; }

    /// <summary>The nominal rate; 0 for a stream that sends whenever something happens.</summary>
    public double Rate { get; }

    /// <summary>Null for a stream of text.</summary>
    public NumberType? Numbers { get; }

    public bool IsSignal => Numbers is not null && Rate > 0 && ChannelCount > 0;

    // Other numbers that come irregularly in several channels are a sensor's, such as a mouse's.
    public bool IsOfMarkers =>
        Numbers is null || (Rate == 0 && (ChannelCount == 1 || ChannelLabels.KindNamedBy(Type) == ChannelKind.Marker));

    /// <summary>Whether it sends codes at a regular rate, so that only their changes are events.</summary>
    public bool IsOfTriggers => IsSignal && ChannelLabels.KindNamedBy(Type) == ChannelKind.Marker;

    /// <summary>By how many seconds its sender says that it stamps its samples late.</summary>
    public double Lag => info.Elements("desc").Elements("synchronization")
        .Select(own => NumberReader.Plain(TextOf(own, "offset_mean"))).FirstOrDefault() is { } lag && Math.Abs(lag) < LongestLag ? lag : 0;

    private bool[] TimesAmongChannels => field ??= [.. DescribeChannels().Select(channel => ChannelLabels.NamesATime(channel.Name))];

    /// <summary>A field at the top of the header; empty if it has none.</summary>
    public string this[string field] => TextOf(info, field) ?? "";

    /// <exception cref="InvalidDataException">It is no such header.</exception>
    public static StreamHeader Parse(string source, string xml)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CheckCharacters = false };
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml.TrimEnd('\0')), settings);
            return new StreamHeader(source, XElement.Load(reader));
        }
        catch (Exception error) when (error is XmlException or InvalidOperationException)
        {
            throw new InvalidDataException("a stream's header is not well-formed XML", error);
        }
    }

    public static StreamHeader OfSignal(string name, IReadOnlyList<Channel> channels, double rate) =>
        Of(name, "EEG", "float32", channels.Count, rate).With([.. channels.Select(Describe)]);

    public static StreamHeader OfMarkers(string name) => Of(name, "Markers", "string", channels: 1, rate: 0);

    public static StreamHeader Of(string name, string type, string format, int channels, double rate)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Ensure.AtLeast(channels, 1);
        (string Field, object Value)[] fields =
            [("name", name), ("type", type), ("channel_count", channels), ("nominal_srate", rate), ("channel_format", format)];
        return new StreamHeader(name, new XElement("info", fields.Select(own => new XElement(own.Field, own.Value))));
    }

    /// <summary>The channels as the header describes them; without a description of each, by their numbers.</summary>
    public StatedChannel[] DescribeChannels()
    {
        XElement[] described = DescriptionsIn(info);
        return [.. ChannelSelection.Unnamed(ChannelCount).Select((unnamed, index) => described.Length == ChannelCount
            ? Describe(described[index], unnamed.Name)
            : new StatedChannel(unnamed.Name, Type: null, Unit: null))];
    }

    /// <summary>The channels as described, or else by the layout of a known device, which some first values of each may show.</summary>
    public StatedChannel[] DescribeChannels(string source, ReadOptions options, Func<int, double[]> startOf)
    {
        Limits.Check(source, ChannelCount, Limits.Channels, "channels");
        StatedChannel[] stated = DescribeChannels();
        if (DescriptionsIn(info).Length == ChannelCount || options.ChannelNames?.Count == ChannelCount)
            return stated;
        ExportLayout? layout =
            HeadsetExports.Recognise(new BareTable(source, Preamble: "", [.. Enumerable.Range(0, ChannelCount).Select(startOf)]));
        return layout is null ? stated : [.. layout.Columns.Select(column => new StatedChannel(column.Name, Type: null, column.Unit))];
    }

    /// <summary>The channels that the options keep, by some of the values where the header leaves their kinds open.</summary>
    public ChannelInfo[] ChooseChannels(string source, ReadOptions options, Func<int, float[]> valuesOf, List<string> warnings)
    {
        StatedChannel[] stated = DescribeChannels(source, options, index => BareTable.StartOf(valuesOf(index)));
        ChannelInfo[] described = ChannelSelection.Describe(source, [.. stated.Select(own => (own.Name, ""))]);
        ReadOptions withHeader = options with { Stated = AsStated(stated) };
        return ChannelSelection.Choose(source, described, index => ValueLook.Of(valuesOf(index)), withHeader, warnings).Kept;
    }

    public static StatedChannels AsStated(StatedChannel[] channels) => new("The stream's header", channels);

    /// <summary>
    /// The text of one sample of markers, from that of each channel; empty if it marks nothing. Times beside a code are no part.
    /// </summary>
    public string MarkerOf(IReadOnlyList<string> parts)
    {
        if (Numbers is null || parts.Count == 1)
            return string.Join('/', parts.Where(part => part != ""));

        bool IsATime(string part, int index) => Stamps.IsUnixTime(NumberReader.Plain(part) ?? 0) || TimesAmongChannels[index];
        string[] codes = [.. parts.Where((part, index) => !IsATime(part, index))];
        return string.Join('/', codes.Length > 0 ? codes : parts);
    }

    /// <summary>The header with the names and units that a user gave, so that its recording needs no options.</summary>
    public StreamHeader NamedAs(IReadOnlyList<ChannelInfo> chosen, bool keepsUnits)
    {
        StatedChannel[] sent = DescribeChannels();
        StatedChannel[] stated = Array.ConvertAll(sent, leftOut => leftOut with { Type = TypeOf(ChannelKind.Other) });
        foreach (ChannelInfo channel in chosen)
        {
            StatedChannel own = sent[channel.Index];
            string? type = own.Name == channel.Name ? own.Type : TypeOf(channel.Kind);
            stated[channel.Index] =
                new StatedChannel(channel.Name, type, keepsUnits || !channel.IsOfVoltageKind ? own.Unit : channel.StoredUnit);
        }

        return stated.SequenceEqual(sent) ? this : With(stated);
    }

    public StreamHeader With(StatedChannel[] channels)
    {
        var copy = new XElement(info);
        if (DescriptionsIn(copy).Length != channels.Length)
        {
            copy.Elements("desc").Elements("channels").Remove();
            if (copy.Element("desc") is null)
                copy.Add(new XElement("desc"));
            copy.Element("desc")!.Add(new XElement("channels", channels.Select(_ => new XElement("channel"))));
        }

        foreach (var (element, channel) in DescriptionsIn(copy).Zip(channels))
        {
            element.SetElementValue("label", channel.Name);
            element.SetElementValue("type", channel.Type);
            element.SetElementValue("unit", channel.Unit);
        }

        return new StreamHeader(Name, copy);
    }

    public override string ToString()
    {
        var text = new StringWriter();
        var settings = new XmlWriterSettings { OmitXmlDeclaration = true, CheckCharacters = false };
        using (var writer = XmlWriter.Create(text, settings))
            info.WriteTo(writer);
        return $"<?xml version=\"1.0\"?>{text}";
    }

    private static XElement[] DescriptionsIn(XElement info) => [.. info.Elements("desc").Elements("channels").Elements("channel")];

    private static StatedChannel Describe(XElement channel, string unnamed) =>
        new(TextOf(channel, "label") ?? TextOf(channel, "name") ?? unnamed, TextOf(channel, "type"), TextOf(channel, "unit"));

    private static StatedChannel Describe(Channel channel) =>
        new(channel.Name, TypeOf(channel.Kind), channel.Unit == Channel.Microvolts ? "microvolts" : channel.Unit);

    private static string TypeOf(ChannelKind kind) => kind switch
    {
        ChannelKind.Eeg or ChannelKind.Eog or ChannelKind.Emg or ChannelKind.Ecg => kind.ToString().ToUpperInvariant(),
        ChannelKind.SkinConductance => "GSR",
        ChannelKind.Other => "Misc",
        _ => kind.ToString(),
    };

    private static string? TextOf(XElement parent, string name) =>
        parent.Element(name) is { HasElements: false } leaf && !string.IsNullOrWhiteSpace(leaf.Value) ? leaf.Value.Trim() : null;
}
