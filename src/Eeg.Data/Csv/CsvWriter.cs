using System.Globalization;

namespace Eeg.Data;

/// <summary>Writes a time column and a column for each channel, with the fewest digits that read back exactly.</summary>
internal static class CsvWriter
{
    private const int LongestNumber = 32;

    public static void Write(Recording recording, Stream stream)
    {
        var clock = new SampleClock(recording.Segments, recording.Rate);
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', recording.Channels.Select(Heading).Prepend("time [s]")));

        Span<char> text = stackalloc char[LongestNumber];
        int length = recording.Length;
        for (int sample = 0; sample < length; sample++)
        {
            writer.Write(clock.TimeOf(sample).ToString(CultureInfo.InvariantCulture));
            for (int index = 0; index < recording.Channels.Count; index++)
            {
                float value = recording.Channels[index].Samples.Span[sample];
                value.TryFormat(text, out int written, provider: CultureInfo.InvariantCulture);
                writer.Write(',');
                writer.Write(text[..written]);
            }

            writer.WriteLine();
        }
    }

    private static string Heading(Channel channel)
    {
        bool isUnitImplied = channel.Unit is "" or Channel.Microvolts;
        return CsvText.Cell(isUnitImplied ? channel.Name : $"{channel.Name} [{channel.Unit}]");
    }
}
