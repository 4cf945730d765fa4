namespace Eeg.Data;

/// <summary>Lists the variables of a MAT file of level 4, 5 (which MATLAB calls 6 and 7) or 7.3.</summary>
internal static class MatFile
{
    // The header ends with two bytes of version, then the letters MI in the file's byte order.
    private const int VersionOffset = 124;
    private const int ByteOrderOffset = 126;
    private const byte Level5 = 1;
    private const byte Version73 = 2;

    public static bool Matches(ReadOnlySpan<byte> head) => Version(head) is Level5 or Version73 || Mat4Reader.Matches(head);

    public static MatStruct Read(FileSource file)
    {
        byte[] head = file.Head();
        return Version(head) switch
        {
            Level5 => Mat5Reader.Read(file, isBigEndian: head[ByteOrderOffset] == 'M'),
            Version73 => new Mat73Reader(file).Read(),
            _ when Mat4Reader.Matches(head) => Mat4Reader.Read(file),
            _ => throw file.Damaged("it does not start as a MAT file does"),
        };
    }

    private static byte? Version(ReadOnlySpan<byte> head) => head[Math.Min(VersionOffset, head.Length)..] switch
    {
        [0, byte version, (byte)'I', (byte)'M', ..] => version,
        [byte version, 0, (byte)'M', (byte)'I', ..] => version,
        _ => null,
    };
}
