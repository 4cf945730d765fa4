using System.Globalization;

namespace Eeg.Data;

internal static class CsvWriter
{
    public static void Write(Recording recording, Stream stream)
    {
        Func<long, double> clock = Triggers.Clock(recording.Segments, recording.Rate);
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', recording.Channels
            .Select(channel => CsvText.Cell(channel.Unit is "" or Channel.Microvolts ? channel.Name : $"{channel.Name} [{channel.Unit}]"))
            .Prepend("time [s]")));

        Span<char> text = stackalloc char[32];
        for (int sample = 0, length = recording.Length; sample < length; sample++)
        {
            writer.Write(clock(sample).ToString(CultureInfo.InvariantCulture));
            for (int index = 0; index < recording.Channels.Count; index++)
            {
                recording.Channels[index].Samples.Span[sample].TryFormat(text, out int written, provider: CultureInfo.InvariantCulture);
                writer.Write(',');
                writer.Write(text[..written]);
            }

            writer.WriteLine();
        }
    }
}
