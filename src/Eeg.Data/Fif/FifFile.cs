using System.Buffers.Binary;
using System.IO.Compression;

namespace Eeg.Data;

/// <summary>One tag of a FIF file. All numbers in it are big-endian.</summary>
/// <param name="Source">Its file.</param>
/// <param name="Kind">What it means.</param>
/// <param name="Type">How it is stored.</param>
/// <param name="Offset">Where its content starts.</param>
/// <param name="Size">The bytes of its content.</param>
internal sealed record FifTag(ByteSource Source, int Kind, int Type, long Offset, int Size)
{
    public NumberType NumberType => (Type & 0xFFFF) switch
    {
        2 or 16 => new NumberType('i', 2, IsBigEndian: true),
        3 => new NumberType('i', 4, IsBigEndian: true),
        4 => new NumberType('f', 4, IsBigEndian: true),
        5 => new NumberType('f', 8, IsBigEndian: true),
        _ => throw new EegFormatException(
            Source.Path, "it holds values that are no real numbers. Save the signal itself, as raw or epochs."),
    };

    public byte[] Bytes => Source.Read(Offset, Size);

    public string Text => TextFile.Decode(Bytes).TrimEnd('\0');

    /// <summary>A list of names, in which a colon is written out since it parts them.</summary>
    public string[] Names => Size == 0 ? [] : [.. Text.Split(':').Select(name => name.Replace("{COLON}", ":", StringComparison.Ordinal))];

    public double[] Numbers => new StoredArray(Source, Offset, NumberType, [Size / NumberType.Size], isColumnMajor: false).Read<double>();

    public double? Number => Numbers is [var first, ..] ? first : null;
}

/// <summary>A block of a FIF file, with its own tags and the blocks within it.</summary>
internal sealed record FifBlock(int Kind)
{
    public List<FifTag> Tags { get; } = [];

    public List<FifBlock> Blocks { get; } = [];

    public FifTag? this[int kind] => Tags.Find(tag => tag.Kind == kind);

    /// <summary>The blocks of a kind, at any depth.</summary>
    public IEnumerable<FifBlock> Find(int kind) => Blocks.SelectMany(block => block.Kind == kind ? [block] : block.Find(kind));
}

/// <summary>Walks the tags of a file in Neuromag's format, which MNE keeps its data in.</summary>
internal static class FifFile
{
    private const int HeadOfATag = 16;
    private const int BlockStart = 104;
    private const int BlockEnd = 105;

    // It opens with the tag of its id: kind 100, type 31, 20 bytes.
    private static ReadOnlySpan<byte> Signature => [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20];

    public static bool Matches(byte[] head) => head.AsSpan().StartsWith(Signature) || IsZipped(head);

    /// <summary>The file's bytes, unzipped if need be.</summary>
    public static ByteSource Open(FileSource file)
    {
        if (!IsZipped(file.Head()) || file.Length < HeadOfATag)
            return file;

        // The last four bytes give the length.
        long length = BinaryPrimitives.ReadUInt32LittleEndian(file.Read(file.Length - 4, 4));
        if (length > file.Length * Limits.CompressionRatio)
            throw file.Damaged(Invariant($"it promises {length:N0} bytes from {file.Length:N0} compressed ones"));
        var packed =
            new DecodedSource(file.Path, length, () => new GZipStream(new SourceStream(file, 0, file.Length), CompressionMode.Decompress));
        return new MemorySource(file.Path, packed.Read(0, length));
    }

    public static FifBlock Index(ByteSource file)
    {
        Stack<FifBlock> open = new([new FifBlock(Kind: 0)]);
        var reader = new ByteReader(file, start: 0) { IsBigEndian = true };
        for (int count = 0; reader.Remaining > 0; count++)
        {
            Limits.Check(file.Path, count, Limits.Items, "tags");
            Limits.Check(file.Path, open.Count, Limits.Nesting, "levels of blocks");
            int Next() => (int)reader.UInt32();
            var (kind, type, size, next) = (Next(), Next(), Next(), Next());
            var tag = new FifTag(file, kind, type, reader.Position, size);
            reader.Skip(size);
            if (kind == BlockStart)
            {
                var block = new FifBlock((int)(tag.Number ?? 0));
                open.Peek().Blocks.Add(block);
                open.Push(block);
            }
            else if (kind != BlockEnd)
            {
                open.Peek().Tags.Add(tag);
            }
            else if (open.Count > 1)
            {
                open.Pop();
            }

            if (next < 0)
                break;
            if (next > 0)
                reader.Skip(next - reader.Position);
        }

        return open.Count == 1 ? open.Pop() : throw file.Damaged("it ends inside a block");
    }

    private static bool IsZipped(byte[] head)
    {
        if (head is not [0x1F, 0x8B, ..])
            return false;
        try
        {
            using var unzipped = new GZipStream(new MemoryStream(head), CompressionMode.Decompress);
            Span<byte> start = stackalloc byte[Signature.Length];
            return unzipped.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(Signature);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
