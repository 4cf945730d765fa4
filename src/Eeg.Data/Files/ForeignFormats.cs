namespace Eeg.Data;

/// <summary>Formats that are not read, known by their first bytes so that the error can say what to do.</summary>
internal static class ForeignFormats
{
    private const string ByMne = "Convert it to EDF, as with MNE's raw.export";

    public static void Refuse(string path, ReadOnlySpan<byte> head)
    {
        if (NameAndRemedy(head) is var (name, remedy))
            throw new EegFormatException(path, $"this is {name}, which is not read. {remedy}.");
    }

    /// <summary>An MFF recording is a folder, so it or one of its files may be named.</summary>
    public static void RefuseFolder(string path)
    {
        string whole = Path.TrimEndingDirectorySeparator(path);
        string? folder = Directory.Exists(whole) ? whole : Path.GetDirectoryName(whole);
        bool isMff = folder is not null && File.Exists(Path.Combine(folder, "signal1.bin"));
        if (isMff && (folder == whole || Path.GetExtension(whole) is ".bin" or ".xml"))
            throw new EegFormatException(path, $"this is EGI's MFF, which is not read. {ByMne}.");
    }

    private static (string Name, string Remedy)? NameAndRemedy(ReadOnlySpan<byte> head)
    {
        // A FIF file opens with the tag of its id: kind 100, type 31, 20 bytes.
        if (head is [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20, ..])
            return ("a FIF file", ByMne);
        if (head is [(byte)'G', (byte)'D', (byte)'F', (byte)' ', _, (byte)'.', ..])
            return ("a GDF file", ByMne);

        // EGI's simple binary opens with its version and the year, both big-endian.
        if (head is [0, 0, 0, >= 2 and <= 7, 7, >= 0xC0, 0, >= 1 and <= 12, ..])
            return ("EGI's simple binary", ByMne);
        if (head.StartsWith("Version 3.0\0"u8))
            return ("a Neuroscan CNT file", ByMne);
        if (head.StartsWith("# Created by Octave"u8))
            return ("Octave's text format", "Save it again with save -v7");
        return null;
    }
}
