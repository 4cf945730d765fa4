namespace Eeg.Data;

/// <summary>Walks the chunks of an XDF file, in which the streams of a Lab Streaming Layer recording take turns.</summary>
internal static class XdfFile
{
    public const double MostSeconds = 1e12;

    private const int LongestHeader = 4 << 20;

    public static ReadOnlySpan<byte> Signature => "XDF:"u8;

    /// <summary>What a boundary chunk holds, by which a reader finds its way again after damage.</summary>
    public static ReadOnlySpan<byte> Boundary =>
        [0x43, 0xA5, 0x46, 0xDC, 0xCB, 0xF5, 0x41, 0x0F, 0xB3, 0x0E, 0xD5, 0x46, 0x73, 0x83, 0xCB, 0xE4];

    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith(Signature);

    public static XdfStream[] Index(ByteSource file, List<string> warnings)
    {
        OrderedDictionary<long, XdfStream> streams = [];
        long position = Signature.Length;
        long skipped = 0;
        while (ReadChunks(file, position, streams) is var (damage, isUnfinished))
        {
            position = AfterTheNextBoundary(file, damage + 1);
            skipped += position - damage;

            // A recorder that crashes leaves its last chunk unfinished.
            if (isUnfinished && position == file.Length && skipped == position - damage)
            {
                warnings.Add(Invariant($"The file ends inside a chunk, so its last {skipped:N0} bytes were left out."));
                return [.. streams.Values];
            }
        }

        if (skipped > 0)
        {
            warnings.Add(
                Invariant($"The file is damaged. {skipped:N0} bytes were left out, each time up to the next boundary chunk or the end."));
        }

        return [.. streams.Values];
    }

    /// <summary>A count that is preceded by the number of its own bytes.</summary>
    public static long ReadCount(ByteReader reader) => reader.Unsigned(ReadSizeOfCount(reader));

    public static double ReadSeconds(ByteReader reader)
    {
        double seconds = BitConverter.Int64BitsToDouble(reader.Int64());
        return Math.Abs(seconds) < MostSeconds ? seconds : throw reader.Source.Damaged("it holds a time that no clock gives");
    }

    /// <summary>Reads on to the end, or else returns the place of the first chunk that cannot be read.</summary>
    private static (long Place, bool IsUnfinished)? ReadChunks(ByteSource file, long start, OrderedDictionary<long, XdfStream> streams)
    {
        var reader = new ByteReader(file, start, bufferSize: 1 << 14);
        while (reader.Remaining > 0)
        {
            long place = reader.Position;
            try
            {
                if (ReadChunkLength(reader) is not { } length)
                    return (place, IsUnfinished: true);
                long end = reader.Position + length;
                ReadChunk(reader, end, streams);
                reader.Skip(end - reader.Position);
            }
            catch (EegFormatException) when (streams.Values.Any(stream => stream.Chunks.Count > 0))
            {
                return (place, IsUnfinished: false);
            }
        }

        return null;
    }

    private static long AfterTheNextBoundary(ByteSource file, long start)
    {
        const int BlockLength = 1 << 14;
        for (long place = start; place < file.Length; place += BlockLength - Boundary.Length)
        {
            int found = file.Read(place, Math.Min(BlockLength, file.Length - place)).AsSpan().IndexOf(Boundary);
            if (found >= 0)
                return place + found + Boundary.Length;
        }

        return file.Length;
    }

    private static int ReadSizeOfCount(ByteReader reader) =>
        reader.Byte() is (1 or 4 or 8) and int size ? size : throw reader.Source.Damaged("a length in it cannot be read");

    private static long? ReadChunkLength(ByteReader reader)
    {
        int size = ReadSizeOfCount(reader);
        long? length = size <= reader.Remaining ? reader.Unsigned(size) : null;
        return length <= reader.Remaining ? length : null;
    }

    private static void ReadChunk(ByteReader reader, long end, OrderedDictionary<long, XdfStream> streams)
    {
        ByteSource file = reader.Source;
        var tag = (XdfTag)reader.UInt16();
        if (tag is not (XdfTag.StreamHeader or XdfTag.Samples or XdfTag.ClockOffset))
            return;

        long id = reader.UInt32();
        if (tag == XdfTag.StreamHeader)
        {
            Limits.Check(file.Path, end - reader.Position, LongestHeader, "bytes in a stream's header");
            Limits.Check(file.Path, streams.Count + 1, Limits.Channels, "streams");
            if (!streams.TryAdd(id, new XdfStream(file, id, reader.Bytes(end - reader.Position))))
                throw file.Damaged(Invariant($"two streams have the id {id}"));
            return;
        }

        XdfStream stream = streams.GetValueOrDefault(id) ?? throw file.Damaged(Invariant($"stream {id} has no header"));
        if (tag == XdfTag.ClockOffset)
        {
            double time = ReadSeconds(reader);
            stream.ClockOffsets.Add((time, ReadSeconds(reader)));
            return;
        }

        // A sample takes a byte for its stamp's size, and text at least two for each length.
        long count = ReadCount(reader);
        long leastSize = 1 + ((long)stream.Header.ChannelCount * (stream.Header.Numbers?.Size ?? 2));
        if (count < 0 || count > Math.Min(int.MaxValue, (end - reader.Position) / leastSize))
            throw file.Damaged($"stream {stream} promises more samples than its chunk holds");
        stream.Chunks.Add(new XdfChunk(reader.Position, end, (int)count));
    }
}
