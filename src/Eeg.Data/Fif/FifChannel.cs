using System.Buffers.Binary;

namespace Eeg.Data;

/// <summary>
/// One channel as a FIF file describes it. Raw values times its range and calibration, or epochs' times the latter, are in its unit.
/// </summary>
internal sealed record FifChannel(string Name, string Type, string Unit, double Range, double Calibration)
{
    private const int Description = 203;
    private const int LengthOfADescription = 96;
    private const int BlockOfALongName = 113;
    private const int LongName = 258;

    public static FifChannel[] AllIn(FifBlock info, ByteSource file)
    {
        FifTag[] descriptions = [.. info.Tags.Where(tag => tag.Kind == Description)];
        Limits.Check(file.Path, descriptions.Length, Limits.Channels, "channels");
        if (descriptions.Length == 0 || descriptions.Any(tag => tag.Size != LengthOfADescription))
            throw file.Damaged("it does not describe its channels");

        // A description has room for 15 letters. If any name is longer, every channel has a block with its own.
        string?[] longNames = [.. info.Blocks.Where(block => block.Kind == BlockOfALongName).Select(block => block[LongName]?.Text)];
        bool hasLongNames = longNames.Length == descriptions.Length;
        return [.. descriptions.Select((tag, index) => Parse(tag.Bytes, hasLongNames ? longNames[index] : null))];
    }

    private static FifChannel Parse(ReadOnlySpan<byte> bytes, string? longName)
    {
        string type = BinaryPrimitives.ReadInt32BigEndian(bytes[8..]) switch
        {
            2 => "EEG",
            3 => "STIM",
            202 => "EOG",
            302 => "EMG",
            402 => "ECG",
            602 => "RESP",
            1200 => "TEMP",
            1300 => "GSR",
            _ => "MISC",
        };
        string unit = BinaryPrimitives.ReadInt32BigEndian(bytes[72..]) switch
        {
            107 when type != "STIM" => "V",
            110 => "S",
            112 => "T",
            114 => "°C",
            117 => "V/m²",
            201 => "T/m",
            _ => "",
        };
        string name = longName ?? TextFile.Decode(bytes[80..]).Split('\0')[0];
        return new FifChannel(
            name, type, unit, BinaryPrimitives.ReadSingleBigEndian(bytes[12..]), BinaryPrimitives.ReadSingleBigEndian(bytes[16..]));
    }
}
