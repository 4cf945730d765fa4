namespace Eeg.Data;

/// <summary>Formats that are not read, known by their first bytes so that the error can say what to do.</summary>
internal static class ForeignFormats
{
    private const string ByMne = "Convert it to FIF or EDF, as with MNE's raw.save or raw.export";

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
        // The size after RIFF has four bytes, and that after RF64 eight.
        if ((head.StartsWith("RIFF"u8) || head.StartsWith("RF64"u8)) && head[..Math.Min(head.Length, 16)].IndexOf("CNT "u8) > 0)
            return ("ANT Neuro's CNT format", "Export it from eego as BrainVision, or read it with MNE's read_raw_ant and save it as FIF");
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
