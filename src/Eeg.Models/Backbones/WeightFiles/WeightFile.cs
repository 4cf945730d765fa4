using System.Text.Json;

namespace Eeg.Models;

/// <summary>Opens a file of named tensors, telling its format by its content.</summary>
internal static class WeightFile
{
    // The last signature looked for is tar's "ustar", which ends here.
    private const int HeadLength = 262;

    /// <summary>
    /// Hands the file's tensors to <paramref name="use"/> while it is open. Damage found meanwhile is blamed on the file.
    /// </summary>
    public static T Read<T>(string path, Func<Dictionary<string, StoredTensor>, T> use)
    {
        using FileStream stream = File.OpenRead(path);
        try
        {
            return use(Index(stream));
        }
        catch (InvalidDataException error)
        {
            throw new EegFormatException(path, error.Message, error);
        }
        catch (Exception error) when (error is IOException or JsonException or FormatException or InvalidCastException or ArgumentException
            or InvalidOperationException or KeyNotFoundException or IndexOutOfRangeException or OverflowException or NullReferenceException)
        {
            throw new EegFormatException(path, "it is cut short or damaged. Download or save it again.", error);
        }
    }

    private static Dictionary<string, StoredTensor> Index(Stream stream)
    {
        Span<byte> start = stackalloc byte[HeadLength];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        start = start[..length];
        stream.Position = 0;

        // PyTorch's magic number, pickled. It follows the protocol's two bytes and, from protocol 4, a frame's nine.
        ReadOnlySpan<byte> legacyMagic = [0x8A, 0x0A, 0x6C, 0xFC, 0x9C, 0x46, 0xF9, 0x20, 0x6A, 0xA8, 0x50, 0x19];
        if (start.StartsWith("PK\u0003\u0004"u8))
            return PthFile.IndexZip(stream);
        if (start.IndexOf(legacyMagic) is 2 or 11)
            return PthFile.IndexLegacy(stream);
        if (start is [_, _, _, _, 0, 0, 0, 0, (byte)'{', ..])
            return SafetensorsFile.Index(stream);

        throw new InvalidDataException(start.EndsWith("ustar"u8)
            ? "it is a tar archive, as the very first PyTorch wrote. If you trust it, convert it in Python: "
              + "torch.save(torch.load(\"old.pth\", weights_only=False), \"new.pth\")."
            : "it is neither a PyTorch .pth nor a safetensors file.");
    }
}
