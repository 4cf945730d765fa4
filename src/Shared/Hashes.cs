using System.Security.Cryptography;
using System.Text;

namespace Eeg.Shared;

internal static class Hashes
{
    /// <summary>The SHA-256 of some texts. Each goes in with its length, so that no two lists run together alike.</summary>
    public static string Of(params IEnumerable<string> texts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string text in texts)
            hash.AppendData(Encoding.UTF8.GetBytes(Invariant($"{text.Length}:{text}")));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Enough of <see cref="Of"/> to tell settings apart, and short enough for a message.</summary>
    public static string Short(params IEnumerable<string> texts) => Of(texts)[..8];

    /// <summary>A file's content as a setting. A path with no file stands for itself, and is refused by whatever needs the file.</summary>
    public static string OfFileOrPath(string path)
    {
        if (!File.Exists(path))
            return path;

        // Every candidate of a search asks again, and weights take hundreds of megabytes.
        var file = new FileInfo(path);
        return PlanCache.GetOrBuild((file.FullName, file.Length, file.LastWriteTimeUtc), () =>
        {
            using FileStream stream = file.OpenRead();
            return "sha256:" + Convert.ToHexStringLower(SHA256.HashData(stream));
        });
    }
}
