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

    private static (string Name, string Remedy)? NameAndRemedy(ReadOnlySpan<byte> head)
    {
        // A FIF file opens with the tag of its id: kind 100, type 31, 20 bytes.
        if (head is [0, 0, 0, 100, 0, 0, 0, 31, 0, 0, 0, 20, ..])
            return ("a FIF file", ByMne);
        if (head is [(byte)'G', (byte)'D', (byte)'F', (byte)' ', _, (byte)'.', ..])
            return ("a GDF file", ByMne);
        if (head.StartsWith("XDF:"u8))
            return ("an XDF file", "Load its EEG stream with pyxdf, and save that as CSV or NumPy");
        if (head.StartsWith("Version 3.0\0"u8))
            return ("a Neuroscan CNT file", ByMne);
        if (head.StartsWith("# Created by Octave"u8))
            return ("Octave's text format", "Save it again with save -v7");
        return null;
    }
}
