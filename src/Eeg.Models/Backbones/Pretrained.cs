namespace Eeg.Models;

/// <summary>
/// The weights from which fine-tuning starts. Each backbone's latest file stays parsed, since every fold asks for it again.
/// </summary>
internal static class Pretrained
{
    private static readonly Lock Gate = new();
    private static readonly Dictionary<Backbone, (object? Version, Dictionary<string, float[]> Weights)> Parsed = [];

    /// <summary>The same instance for as long as the file is unchanged. Its arrays must not be written to.</summary>
    public static IReadOnlyDictionary<string, float[]> Of(Backbone backbone, string? path)
    {
        FileInfo? file = path is null ? null : new(path);
        if (file is { Exists: false })
        {
            throw new EegException(
                $"There is no weights file at {file.FullName}. Give the path of a torchvision .pth or .safetensors file.");
        }

        object? version = file is null ? null : (file.FullName, file.Length, file.LastWriteTimeUtc);
        lock (Gate)
        {
            if (!Parsed.TryGetValue(backbone, out var entry) || !Equals(entry.Version, version))
            {
                entry = (version, path is null ? BundledResNet18.Read(BundledResNet18.Folder) : TorchvisionWeights.Read(path, backbone));
                Parsed[backbone] = entry;
            }

            return entry.Weights;
        }
    }
}
