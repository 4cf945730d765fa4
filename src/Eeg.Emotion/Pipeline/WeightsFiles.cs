namespace Eeg.Emotion;

internal static class WeightsFiles
{
    /// <summary>The backbone's file, where the setting names a folder of several; else the setting as it is.</summary>
    public static string? Find(string? setting, Backbone backbone)
    {
        if (!Directory.Exists(setting))
            return setting;
        if (backbone == Backbone.ResNet18)
            return null;

        string stem = backbone switch
        {
            Backbone.TorchvisionResNet18 => "resnet18",
            Backbone.InceptionV3 => "inception_v3",
            _ => backbone.ToString().ToLowerInvariant(),
        };
        string[] files = [.. Directory.GetFiles(setting).Order(StringComparer.Ordinal).Where(file =>
            Path.GetExtension(file).ToLowerInvariant() is ".pth" or ".safetensors"
            && Path.GetFileName(file).StartsWith(stem, StringComparison.OrdinalIgnoreCase)
            && !Path.GetFileName(file).Contains("_bn", StringComparison.OrdinalIgnoreCase))];
        return files is [string only]
            ? only
            : throw new EegException($"{setting} holds {files.Length} files named like {stem}*.pth or {stem}*.safetensors. "
                + "It needs exactly one, or give the file itself.");
    }
}
