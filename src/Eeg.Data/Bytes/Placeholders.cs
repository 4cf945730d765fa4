namespace Eeg.Data;

/// <summary>Knows what a clone of a data set holds in place of the files that were never downloaded.</summary>
internal static class Placeholders
{
    private const int LongestPointer = 1000;

    /// <summary>What the file is instead, with the remedy; null for a real file, and where there is none at all.</summary>
    public static string? ProblemWith(string path) => KindOf(new FileInfo(path)) is { } kind
        ? $"it was never downloaded, and is only {kind}. Fetch it, as with datalad get, git annex get or git lfs pull."
        : null;

    private static string? KindOf(FileInfo file)
    {
        if (file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
            return target.Exists || Directory.Exists(target.FullName) ? KindOf(target) : "a link to nothing";
        if (!file.Exists || file.Length is 0 or > LongestPointer)
            return null;

        ReadOnlySpan<byte> text = File.ReadAllBytes(file.FullName);
        if (text.StartsWith("version https://git-lfs"u8))
            return "a Git LFS pointer";

        // Where there are no links, Git writes a link's target into the file.
        ReadOnlySpan<byte> place = text.TrimStart("./"u8);
        return place.StartsWith("annex/objects/"u8) || place.StartsWith("git/annex/objects/"u8) ? "a git-annex pointer" : null;
    }
}
