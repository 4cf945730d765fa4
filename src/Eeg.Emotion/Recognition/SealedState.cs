using System.Security.Cryptography;

namespace Eeg.Emotion;

/// <summary>Named arrays in a <see cref="SealedFile"/> or a stream, as recognisers and profiles are stored.</summary>
/// <param name="Signature">What the file starts with.</param>
/// <param name="Version">The newest format version, which is the one written.</param>
/// <param name="Kind">What errors call it.</param>
internal sealed record SealedState(string Signature, int Version, string Kind)
{
    public static string NameOf(Stream stream) => (stream as FileStream)?.Name ?? "The stream";

    /// <summary>The checksum with which a stream from <see cref="Open(string)"/> ends.</summary>
    public static string ChecksumOf(Stream opened)
    {
        byte[] checksum = new byte[SHA256.HashSizeInBytes];
        opened.Seek(-checksum.Length, SeekOrigin.End);
        opened.ReadExactly(checksum);
        return Convert.ToHexStringLower(checksum);
    }

    public void Write(string path, ModelState state) => SealedFile.Write(path, Signature, Version, state.WriteTo);

    public void Write(Stream destination, ModelState state)
    {
        // The checksum needs a stream that can be read back.
        using var whole = new MemoryStream();
        SealedFile.Seal(whole, Signature, Version, state.WriteTo);
        whole.WriteTo(destination);
    }

    /// <summary>The file at its arrays, once it is known to be whole.</summary>
    public Stream Open(string path) => File.Exists(path)
        ? SealedFile.Open(path, Signature, Version, Kind)
        : throw new FileNotFoundException($"{path}: there is no such {Kind} file. Check the path, or make one first.", path);

    public Stream Open(Stream source)
    {
        var whole = new MemoryStream();
        source.CopyTo(whole);
        whole.Position = 0;
        SealedFile.MoveToPayload(whole, NameOf(source), Signature, Version, Kind);
        return whole;
    }
}
