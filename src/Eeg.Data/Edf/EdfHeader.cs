using System.Text;

namespace Eeg.Data;

/// <summary>The header of an EDF, EDF+ or BDF file (Kemp et al. 1992; Kemp and Olivan 2003), checked against the file's size.</summary>
internal sealed class EdfHeader
{
    public const int BlockSize = 256;

    private readonly FileSource file;
    private readonly Encoding? encoding;

    public EdfHeader(FileSource file, Encoding? encoding)
    {
        (this.file, this.encoding) = (file, encoding);
        byte[] main = file.Read(0, BlockSize);
        SampleSize = main[0] == 0xFF ? 3 : 2;
        HasGaps = Text(main, 192, 44) is [_, 'D', 'F', '+', 'D', ..];
        RecordDuration = Number(Text(main, 244, 8), "record duration");
        int count = Whole(Text(main, 252, 4), "number of signals", least: 1);
        Limits.Check(file.Path, count, Limits.Channels, "signals");
        DataOffset = BlockSize * (count + 1);
        if (NumberReader.Plain(Text(main, 184, 8)) != DataOffset)
            Warnings.Add($"The header gives its own size wrongly; {DataOffset} bytes were assumed, as {count} signals need.");

        byte[] fields = file.Read(BlockSize, BlockSize * count);
        for (int index = 0; index < count; index++)
        {
            Signals.Add(ReadSignal((start, width) => Text(fields, (start * count) + (index * width), width)));
            RecordSize += (long)Signals[index].Samples * SampleSize;
        }

        Limits.Check(file.Path, RecordSize, Limits.ArrayValues, "bytes in a record");
        Records = CountRecords(Whole(Text(main, 236, 8), "number of records", least: -1));
    }

    public int SampleSize { get; }

    public bool HasGaps { get; }

    public double RecordDuration { get; }

    public int DataOffset { get; }

    public long RecordSize { get; }

    public int Records { get; }

    public List<EdfSignal> Signals { get; } = [];

    public List<string> Warnings { get; } = [];

    // Text in fixed columns can also start with a 0 and seven blanks, but then it has line breaks.
    public static bool Matches(ReadOnlySpan<byte> head) => head is [0xFF, (byte)'B', (byte)'I', (byte)'O', ..]
        || (head is [(byte)'0', _, _, _, _, _, _, _, ..] && !head[1..8].ContainsAnyExcept((byte)' ', (byte)0)
            && head.IndexOf((byte)'\n') is < 0 or >= 2 * BlockSize);

    private EdfSignal ReadSignal(Func<int, int, string> field)
    {
        string label = field(0, 16);
        var signal = new EdfSignal(label, field(96, 8), RecordSize, Whole(field(216, 8), $"sample count of {label}", least: 0));
        if (signal.IsAnnotations)
            return signal;

        double low = Number(field(104, 8), $"physical minimum of {label}"), high = Number(field(112, 8), $"physical maximum of {label}");
        double least = Number(field(120, 8), $"digital minimum of {label}"), most = Number(field(128, 8), $"digital maximum of {label}");
        double gain = (high - low) / (most - least), reach = 1 << ((8 * SampleSize) - 1);
        if (gain == 0 || !(Math.Abs(gain) + Math.Abs(low - (gain * least)) < 1e20))
            return signal with { Doubt = $"Channel {label} has no usable physical or digital range, so its values are unscaled." };

        string? doubt = Math.Min(least, most) < -reach || Math.Max(least, most) >= reach
            ? Invariant($"Channel {label} has a digital range of {least} to {most}, which {8 * SampleSize} bits cannot hold; ")
              + "its scale is in doubt."
            : null;
        return signal with { Gain = gain, Shift = low - (gain * least), Doubt = doubt };
    }

    private int CountRecords(int stated)
    {
        if (RecordSize == 0)
            throw file.Damaged("none of its signals has any samples");
        var (whole, rest) = Math.DivRem(file.Length - DataOffset, RecordSize);
        if (whole == 0 || stated > whole + (rest > 0 ? 1 : 0))
        {
            throw new EegFormatException(
                file.Path, Invariant($"its header promises {stated} records, but it holds {whole}. It was cut short: copy it again")
                + (whole == 0 ? "." : ", or write -1 as its record count (bytes 236-243) to read what is left."));
        }

        Limits.Check(file.Path, whole, Limits.ArrayValues, "records");
        if (stated > 0 && stated <= whole)
        {
            if (stated < whole || rest > 0)
            {
                Warnings.Add(Invariant(
                    $"{((whole - stated) * RecordSize) + rest} bytes after the {stated} records that the header counts were left out."));
            }
            return stated;
        }

        if (stated <= 0)
            Warnings.Add(Invariant($"The header does not count its records; the file's size gives {whole}."));
        if (rest > 0)
            Warnings.Add(Invariant($"The last record is cut short, so up to {RecordDuration} s at the end are lost."));
        return (int)whole;
    }

    private string Text(byte[] bytes, int start, int width)
    {
        ReadOnlySpan<byte> field = bytes.AsSpan(start, width).TrimStart((byte)0);
        return TextFile.Decode(field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field, encoding).Trim();
    }

    private double Number(string text, string what) =>
        NumberReader.Plain(text) ?? throw file.Damaged($"the {what} is {TextFile.Quote(text)}, which is no number");

    private int Whole(string text, string what, int least) =>
        Number(text, what) is double value && value >= least && value < 1e8 && double.IsInteger(value)
        ? (int)value
        : throw file.Damaged($"the {what} is {TextFile.Quote(text)}, which is no count");
}
