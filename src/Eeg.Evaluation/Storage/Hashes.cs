using System.Security.Cryptography;
using System.Text;

namespace Eeg.Evaluation;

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
}
