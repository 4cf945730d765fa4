using System.Text;
using static Eeg.Data.BrainVisionHeader;

namespace Eeg.Data;

/// <summary>Reads a BrainVision data file. Multiplexed data come sample by sample, and vectorised data channel by channel.</summary>
internal sealed class BrainVisionSamples(BrainVisionHeader header, FileSource data, int channels)
{
    private readonly bool isMultiplexed = header.Choice(CommonSection, "DataOrientation", "MULTIPLEXED", "VECTORIZED") == "MULTIPLEXED";

    /// <summary>The stored values, unscaled and channel-major.</summary>
    public float[] Read(Encoding? encoding, List<string> warnings)
    {
        bool isBinary = header.Choice(CommonSection, "DataFormat", "BINARY", "ASCII") == "BINARY";
        float[] rows = isBinary ? ReadBinary(warnings) : ReadAscii(encoding);

        int length = rows.Length / channels;
        int? promised = header.Count(CommonSection, "DataPoints");
        if (length == 0 || promised > length)
            throw data.Damaged($"it holds {length} samples, and its header promises {promised ?? 1} or more");
        return rows;
    }

    private float[] ReadBinary(List<string> warnings)
    {
        NumberType type = BinaryType();
        int offset = header.Count(BinarySection, "DataOffset") ?? 0;
        int trailer = header.Count(BinarySection, "TrailerSize") ?? 0;
        long size = Math.Max(0, data.Length - offset - trailer);
        var (length, leftOver) = Math.DivRem(size, channels * type.Size);

        // With the wrong length, every vectorised channel but the first would start in the wrong place.
        if (!isMultiplexed && (leftOver > 0 || StatesOtherLength(length)))
            throw data.Damaged($"its size does not fit {channels} channels of the length in its header");
        if (leftOver > 0)
            warnings.Add("The last sample is cut short and was left out.");

        int[] shape = StoredArray.ShapeOf(data.Path, [channels, length]);
        return new StoredArray(data, offset, type, shape, isColumnMajor: isMultiplexed).Read<float>();
    }

    private bool StatesOtherLength(long length)
    {
        int? stated = header.Count(CommonSection, "DataPoints");
        return stated > 0 && stated != length;
    }

    private NumberType BinaryType()
    {
        header.Required(BinarySection, "BinaryFormat");
        string format = header.Choice(BinarySection, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32");

        // The byte order applies to integers only.
        bool isBigEndian = header.Choice(BinarySection, "UseBigEndianOrder", "NO", "YES") == "YES";
        return format switch
        {
            "INT_16" => new NumberType('i', 2, isBigEndian),
            "UINT_16" => new NumberType('u', 2, isBigEndian),
            "INT_32" => new NumberType('i', 4, isBigEndian),
            _ => new NumberType('f', 4),
        };
    }

    private float[] ReadAscii(Encoding? encoding)
    {
        var (values, width) = ReadTable(TextFile.Read(data, encoding));
        if (isMultiplexed)
            return Transpose(values);

        if (values.Count != (long)width * channels)
            throw data.Damaged($"it does not have a line for each of the {channels} channels");
        return [.. values];
    }

    /// <summary>The values in file order, and how many each line has.</summary>
    private (List<float> Values, int Width) ReadTable(TextFile text)
    {
        char decimalMark = header.Text(AsciiSection, "DecimalSymbol") == "," ? ',' : '.';
        int skippedLines = header.Count(AsciiSection, "SkipLines") ?? 0;
        int skippedColumns = header.Count(AsciiSection, "SkipColumns") ?? 0;
        var numbers = new NumberReader(text, ' ', decimalMark);
        var row = new RowReader(text, ' ');

        // Vectorised lines must all be as long as the first.
        int? width = isMultiplexed ? channels : null;
        List<float> values = [];
        while (row.MoveNext())
        {
            if (row.Line <= skippedLines)
                continue;

            bool endsInBlank = row[row.Count - 1].IsEmpty;
            int found = row.Count - (endsInBlank ? 1 : 0) - skippedColumns;
            width ??= found;
            if (found != width || found < 1)
                throw row.Error($"has {found} values, not {width}. Complete or remove the line.");

            for (int column = skippedColumns; column < skippedColumns + found; column++)
            {
                if (numbers.Read(row, column) is not { } value)
                    throw row.Error($"has {TextFile.Quote(row[column])} where a number should be.");
                values.Add((float)value);
            }
        }

        return (values, width ?? 0);
    }

    private float[] Transpose(List<float> multiplexed)
    {
        int length = multiplexed.Count / channels;
        float[] rows = new float[multiplexed.Count];
        for (int channel = 0; channel < channels; channel++)
        {
            for (int sample = 0; sample < length; sample++)
                rows[(channel * length) + sample] = multiplexed[(sample * channels) + channel];
        }

        return rows;
    }
}
