namespace Eeg.Data;

/// <summary>Lists the variables of a MAT file of level 4, 5 (which MATLAB calls 6 and 7) or 7.3.</summary>
internal static class MatFile
{
    public static bool Matches(ReadOnlySpan<byte> head) => Version(head) is not null || Mat4Reader.Matches(head);

    public static MatStruct Read(FileSource file)
    {
        byte[] head = file.Head();
        return Version(head) switch
        {
            1 => Mat5Reader.Read(file, isBigEndian: head[126] == 'M'),
            2 => new Mat73Reader(file).Read(),
            _ when Mat4Reader.Matches(head) => Mat4Reader.Read(file),
            _ => throw file.Damaged("it does not start as a MAT file does"),
        };
    }

    private static int? Version(ReadOnlySpan<byte> head) => head[Math.Min(124, head.Length)..] switch
    {
        [0, (1 or 2) and var version, (byte)'I', (byte)'M', ..] => version,
        [(1 or 2) and var version, 0, (byte)'M', (byte)'I', ..] => version,
        _ => null,
    };
}
