namespace Eeg.Models;

/// <summary>
/// The weights from which fine-tuning starts. Quick folds ask for them again and again, so the latest stay parsed for a short while.
/// A fold that takes longer than that does not notice the parsing.
/// </summary>
internal static class Pretrained
{
    private static readonly TimeSpan KeptFor = TimeSpan.FromSeconds(20);
    private static readonly Lock Gate = new();
    private static readonly Timer Expiry = new(_ => Forget());
    private static Parsed? latest;

    /// <summary>The arrays are shared, and must not be written to.</summary>
    public static IReadOnlyDictionary<string, float[]> Of(Backbone backbone, string? path)
    {
        if (path is not null && !File.Exists(path))
        {
            throw new EegException(
                $"There is no weights file at {Path.GetFullPath(path)}. Give the path of a torchvision .pth or .safetensors file.");
        }

        object? version = VersionOf(path);
        lock (Gate)
        {
            if (latest is null || latest.Backbone != backbone || !Equals(latest.Version, version))
            {
                // Dropped first, so that two backbones are never held at once.
                latest = null;
                latest = new Parsed(backbone, version, Read(backbone, path));
            }

            Expiry.Change(KeptFor, Timeout.InfiniteTimeSpan);
            return latest.Weights;
        }
    }

    /// <summary>A value that stays equal for as long as the file is unchanged; null for the bundled weights.</summary>
    public static object? VersionOf(string? path)
    {
        if (path is null)
            return null;
        var file = new FileInfo(path);
        return (file.FullName, file.Length, file.LastWriteTimeUtc);
    }

    private static Dictionary<string, float[]> Read(Backbone backbone, string? path) =>
        path is null ? BundledResNet18.Read(BundledResNet18.Folder) : TorchvisionWeights.Read(path, backbone);

    private static void Forget()
    {
        lock (Gate)
            latest = null;
    }

    private sealed record Parsed(Backbone Backbone, object? Version, Dictionary<string, float[]> Weights);
}
