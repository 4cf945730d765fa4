using System.Text;

namespace Eeg.Data;

/// <summary>The header of an EDF, EDF+ or BDF file (Kemp et al. 1992; Kemp and Olivan 2003), checked against the file's size.</summary>
internal sealed class EdfHeader
{
    /// <summary>The bytes of the header's main part, and of each signal's share of the rest.</summary>
    public const int BlockSize = 256;

    public const int EdfSampleSize = 2;
    public const int BdfSampleSize = 3;

    private const byte BdfFirstByte = 0xFF;

    // Eight characters hold no larger count, unless it has an exponent.
    private const double CountLimit = 1e8;

    // Scales from here up could take a sample beyond the range of a float.
    private const double ScaleLimit = 1e20;

    private readonly FileSource file;
    private readonly Encoding? encoding;

    public EdfHeader(FileSource file, Encoding? encoding)
    {
        this.file = file;
        this.encoding = encoding;
        byte[] main = file.Read(0, BlockSize);
        string Text(EdfField field) => Decode(field.InMainPart(main));

        SampleSize = main[0] == BdfFirstByte ? BdfSampleSize : EdfSampleSize;
        if (!IsBdf && Text(EdfField.Version) is not "0" and string version)
            Warnings.Add($"The header's version is {TextFile.Quote(version)}, not 0. It was read as EDF all the same.");
        HasGaps = Text(EdfField.Variant) is [_, 'D', 'F', '+', 'D', ..];
        RecordDuration = Number(Text(EdfField.RecordDuration), "record duration");
        int count = Count(Text(EdfField.SignalCount), "number of signals", least: 1);
        Limits.Check(file.Path, count, Limits.Channels, "signals");
        DataOffset = BlockSize * (count + 1);
        if (NumberReader.Plain(Text(EdfField.HeaderSize)) != DataOffset)
            Warnings.Add($"The header gives its own size wrongly; {DataOffset} bytes were assumed, as {count} signals need.");

        byte[] signalPart = file.Read(BlockSize, BlockSize * count);
        for (int index = 0; index < count; index++)
        {
            EdfSignal signal = ReadSignal(signalPart, index, offset: RecordSize);
            Signals.Add(signal);
            RecordSize += (long)signal.Samples * SampleSize;
        }

        Limits.Check(file.Path, RecordSize, Limits.ArrayValues, "bytes in a record");

        // A recorder writes -1 until it has finished.
        int statedRecords = Count(Text(EdfField.RecordCount), "number of records", least: -1);
        Records = CountRecords(statedRecords);
    }

    /// <summary>The bytes in one sample.</summary>
    public int SampleSize { get; }

    public bool IsBdf => SampleSize == BdfSampleSize;

    /// <summary>Whether the file is EDF+D or BDF+D, whose records need not follow one another.</summary>
    public bool HasGaps { get; }

    public double RecordDuration { get; }

    public int DataOffset { get; }

    public long RecordSize { get; }

    public int Records { get; }

    public List<EdfSignal> Signals { get; } = [];

    public List<string> Warnings { get; } = [];

    public static bool Matches(ReadOnlySpan<byte> head)
    {
        if (head is [BdfFirstByte, (byte)'B', (byte)'I', (byte)'O', ..])
            return true;
        if (head.Length < EdfField.Version.Width)
            return false;

        ReadOnlySpan<byte> version = EdfField.Version.InMainPart(head);
        bool isVersionZero = version[0] == '0' && !version[1..].ContainsAnyExcept((byte)' ', (byte)0);

        // Text in fixed columns can also start with a 0 and seven blanks, but then it has line breaks.
        return (isVersionZero || StatesItsOwnSize(head)) && head.IndexOf((byte)'\n') is < 0 or >= 2 * BlockSize;
    }

    // Some of Emotiv's software writes a date as the version. No other file has a size and a count of signals that agree, in their places.
    private static bool StatesItsOwnSize(ReadOnlySpan<byte> head)
    {
        if (head.Length < BlockSize)
            return false;
        double? size = NumberReader.Plain(Encoding.ASCII.GetString(EdfField.HeaderSize.InMainPart(head)).Trim());
        double? count = NumberReader.Plain(Encoding.ASCII.GetString(EdfField.SignalCount.InMainPart(head)).Trim());
        return count > 0 && size == BlockSize * (count + 1);
    }

    private EdfSignal ReadSignal(byte[] signalPart, int index, long offset)
    {
        string Text(EdfField field) => Decode(field.OfSignal(signalPart, index));

        string label = Text(EdfField.Label);
        int samples = Count(Text(EdfField.SampleCount), $"sample count of {label}", least: 0);
        var signal = new EdfSignal(label, Text(EdfField.Unit), offset, samples);
        if (signal.IsAnnotations)
            return signal;

        double physicalMinimum = Number(Text(EdfField.PhysicalMinimum), $"physical minimum of {label}");
        double physicalMaximum = Number(Text(EdfField.PhysicalMaximum), $"physical maximum of {label}");
        double digitalMinimum = Number(Text(EdfField.DigitalMinimum), $"digital minimum of {label}");
        double digitalMaximum = Number(Text(EdfField.DigitalMaximum), $"digital maximum of {label}");
        double gain = (physicalMaximum - physicalMinimum) / (digitalMaximum - digitalMinimum);
        double shift = physicalMinimum - (gain * digitalMinimum);
        bool isUsable = gain != 0 && Math.Abs(gain) + Math.Abs(shift) < ScaleLimit;
        if (!isUsable)
            return signal with { ScaleWarning = $"Channel {label} has no usable physical or digital range, so its values are unscaled." };

        return signal with { Gain = gain, Shift = shift, ScaleWarning = DigitalRangeWarning(label, digitalMinimum, digitalMaximum) };
    }

    private string? DigitalRangeWarning(string label, double minimum, double maximum)
    {
        int bits = 8 * SampleSize;
        double reach = 1 << (bits - 1);
        if (Math.Min(minimum, maximum) >= -reach && Math.Max(minimum, maximum) < reach)
            return null;
        return Invariant($"Channel {label} has a digital range of {minimum} to {maximum}, which {bits} bits cannot hold; ")
            + "its scale is in doubt.";
    }

    private int CountRecords(int stated)
    {
        if (RecordSize == 0)
            throw file.Damaged("none of its signals has any samples");

        var (whole, leftOver) = Math.DivRem(file.Length - DataOffset, RecordSize);
        long begun = leftOver > 0 ? whole + 1 : whole;
        if (whole == 0 || stated > begun)
        {
            string finding = Invariant($"its header promises {stated} records, but it holds {whole}. It was cut short: copy it again");
            string alternative = whole == 0 ? "" : ", or write -1 as its record count (bytes 236-243) to read what is left";
            throw new EegFormatException(file.Path, $"{finding}{alternative}.");
        }

        Limits.Check(file.Path, whole, Limits.ArrayValues, "records");
        if (stated > 0 && stated <= whole)
        {
            long surplus = ((whole - stated) * RecordSize) + leftOver;
            if (surplus > 0)
                Warnings.Add(Invariant($"{surplus} bytes after the {stated} records that the header counts were left out."));
            return stated;
        }

        if (stated <= 0)
            Warnings.Add(Invariant($"The header does not count its records; the file's size gives {whole}."));
        if (leftOver > 0)
            Warnings.Add(Invariant($"The last record is cut short, so up to {RecordDuration} s at the end are lost."));
        return (int)whole;
    }

    // Fields should be padded with blanks, but some writers use NULs.
    private string Decode(ReadOnlySpan<byte> field)
    {
        field = field.TrimStart((byte)0);
        int end = field.IndexOf((byte)0);
        if (end >= 0)
            field = field[..end];
        return TextFile.Decode(field, encoding).Trim();
    }

    private double Number(string text, string what) =>
        NumberReader.Plain(text) ?? throw file.Damaged($"the {what} is {TextFile.Quote(text)}, which is no number");

    private int Count(string text, string what, int least)
    {
        double value = Number(text, what);
        if (value < least || value >= CountLimit || !double.IsInteger(value))
            throw file.Damaged($"the {what} is {TextFile.Quote(text)}, which is no count");
        return (int)value;
    }
}
