using System.Text;

namespace Eeg.Data;

/// <summary>The settings in a <c>.vhdr</c> file, each checked when it is asked for.</summary>
internal sealed class BrainVisionHeader(FileSource file, Encoding? encoding)
{
    public const string CommonSection = "Common Infos";
    public const string BinarySection = "Binary Infos";
    public const string AsciiSection = "ASCII Infos";

    private readonly IniFile settings = new(file, encoding);

    public bool HasEntries(string section) => settings.Entries(section).Count > 0;

    public string? Text(string section, string key) => settings[section, key];

    public string Required(string section, string key) => Text(section, key) ?? throw file.Damaged($"it gives no {key}");

    /// <summary>A whole number from 0 up; null if the key is absent.</summary>
    public int? Count(string section, string key)
    {
        if (Text(section, key) is not { } text)
            return null;

        double value = Number(text, key);
        if (value is < 0 or > Limits.ArrayValues || !double.IsInteger(value))
            throw file.Damaged($"its {key} is {TextFile.Quote(text)}, which is no count");
        return (int)value;
    }

    /// <summary>Which of the allowed values a key has, in any letter case; the first if it is absent.</summary>
    public string Choice(string section, string key, params string[] allowed)
    {
        if (Text(section, key) is not { } text)
            return allowed[0];

        string value = text.ToUpperInvariant();
        if (!allowed.Contains(value))
            throw new EegFormatException(file.Path, $"its {key} is {TextFile.Quote(text)}. Export it as {string.Join(" or ", allowed)}.");
        return value;
    }

    public int ChannelCount()
    {
        int count = Count(CommonSection, "NumberOfChannels") ?? 0;
        if (count == 0)
            throw file.Damaged("it gives no NumberOfChannels");
        Limits.Check(file.Path, count, Limits.Channels, "channels");
        return count;
    }

    /// <summary>The microseconds from one sample to the next.</summary>
    public double SamplingInterval() => Number(Required(CommonSection, "SamplingInterval"), "SamplingInterval");

    public ChannelEntry[] Channels(int count)
    {
        string[] lines = [.. Enumerable.Range(1, count).Select(ChannelLine)];
        ChannelEntry[] channels = [.. lines.Select(ParseChannel)];
        if (Array.Find(channels, channel => channel.Resolution == 0) is { } flat)
            throw file.Damaged($"the resolution of {flat.Name} is 0, as it would be with a decimal comma");
        return channels;
    }

    private string ChannelLine(int number) =>
        Text("Channel Infos", $"Ch{number}") ?? throw file.Damaged($"it does not describe channel {number}");

    // A channel is name, reference, resolution and unit. The added commas stand in for missing fields.
    private ChannelEntry ParseChannel(string line)
    {
        string[] fields = IniFile.Fields(line + ",,,");
        string name = fields[0];
        string resolutionText = fields[2];
        string unit = fields[3];
        double resolution = string.IsNullOrWhiteSpace(resolutionText) ? 1 : Number(resolutionText, $"resolution of {name}");
        return new ChannelEntry(name.Trim(), resolution, unit.Trim());
    }

    private double Number(string text, string what) =>
        NumberReader.Plain(text) ?? throw file.Damaged($"the {what} is {TextFile.Quote(text)}, which is no number");

    /// <summary>A channel, whose stored values times <paramref name="Resolution"/> are in <paramref name="Unit"/>.</summary>
    internal sealed record ChannelEntry(string Name, double Resolution, string Unit);
}
