namespace Eeg.Data;

/// <summary>Where a run of one stream's samples lies in the file.</summary>
internal readonly record struct XdfChunk(long Start, long End, int Samples);

/// <summary>One stream of an XDF file: what its header says, and where its samples and clock offsets are.</summary>
internal sealed class XdfStream
{
    public XdfStream(ByteSource file, long id, byte[] header)
    {
        Id = id;
        try
        {
            Header = StreamHeader.Parse(file.Path, TextFile.Decode(header));
        }
        catch (InvalidDataException error)
        {
            throw file.Damaged(error.Message, error);
        }
    }

    public long Id { get; }

    public StreamHeader Header { get; }

    public List<XdfChunk> Chunks { get; } = [];

    /// <summary>When each was measured, on the stream's own clock, and what to add to reach the recorder's.</summary>
    public List<(double Time, double Offset)> ClockOffsets { get; } = [];

    public long Length => Chunks.Sum(chunk => (long)chunk.Samples);

    /// <summary>Calls back with the reader at the values of each sample, which it must pass, and returns the samples' stamps.</summary>
    public double[] ReadSamples(ByteSource file, Action<ByteReader, int> readValues)
    {
        const int LongestRead = 1 << 16;
        double[] stamps = new double[Length];
        double step = Header.Rate > 0 ? 1 / Header.Rate : 0;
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

    public override string ToString() => Invariant($"{TextFile.Quote(Header.Name)} (id {Id})");
}
