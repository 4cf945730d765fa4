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

    /// <summary>Reads the stamps, and calls back for the values.</summary>
    /// <param name="file">The file.</param>
    /// <param name="warnings">Gets one if chunks are damaged.</param>
    /// <param name="readValues">Gets the reader at the values of each sample, which it must pass.</param>
    /// <param name="lose">Gets each sample that damage has taken, which keeps its place in time.</param>
    public double[] ReadSamples(ByteSource file, List<string> warnings, Action<ByteReader, int> readValues, Action<int> lose)
    {
        double[] stamps = new double[Length];
        int first = 0, lost = 0;
        foreach (XdfChunk chunk in Chunks)
        {
            for (int sample = ReadChunk(file, chunk, stamps, first, readValues); sample < first + chunk.Samples; sample++, lost++)
            {
                stamps[sample] = After(stamps, sample);
                lose(sample);
            }

            first += chunk.Samples;
        }

        if (lost == stamps.Length && Header.IsSignal)
            throw file.Damaged($"the samples of stream {this} do not fit their chunks");
        if (lost > 0)
            warnings.Add(Invariant($"{lost} samples of stream {this} lie in damaged chunks, and count as lost."));
        return stamps;
    }

    public override string ToString() => Invariant($"{TextFile.Quote(Header.Name)} (id {Id})");

    // A sample without a stamp follows the one before at the nominal rate.
    private double After(double[] stamps, int sample) => (sample == 0 ? 0 : stamps[sample - 1]) + (Header.Rate > 0 ? 1 / Header.Rate : 0);

    /// <summary>
    /// Returns where the sound samples end. In a damaged chunk that is before the last whole stamp, since zeros pass for samples.
    /// </summary>
    private int ReadChunk(ByteSource file, XdfChunk chunk, double[] stamps, int first, Action<ByteReader, int> readValues)
    {
        const int LongestRead = 1 << 16;
        var reader = new ByteReader(file, chunk.Start, chunk.End, bufferSize: (int)Math.Min(chunk.End - chunk.Start, LongestRead));
        int lastStamped = first;
        try
        {
            for (int sample = first; sample < first + chunk.Samples; sample++)
            {
                int bytesOfStamp = reader.Byte();
                if (bytesOfStamp is not (0 or sizeof(double)))
                    return lastStamped;
                stamps[sample] = bytesOfStamp == 0 ? After(stamps, sample) : XdfFile.ReadSeconds(reader);
                lastStamped = bytesOfStamp == 0 ? lastStamped : sample;
                readValues(reader, sample);
            }
        }
        catch (EegFormatException)
        {
            return lastStamped;
        }

        return reader.Remaining == 0 ? first + chunk.Samples : lastStamped;
    }
}
