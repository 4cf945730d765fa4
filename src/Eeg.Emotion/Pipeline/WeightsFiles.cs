namespace Eeg.Emotion;

/// <summary>Resolves the <c>weights</c> setting, which names a file or a folder with one for each backbone.</summary>
internal static class WeightsFiles
{
    /// <summary>The backbone's file, where the setting names a folder of several; else the setting as it is.</summary>
    public static string? Find(string? setting, Backbone backbone)
    {
        if (!Directory.Exists(setting))
            return setting;
        if (backbone == Backbone.ResNet18)
            return null;

        string[] files = FilesOf(backbone, setting);
        if (files.Length != 1)
        {
            string stem = Stem(backbone);
            throw new EegException($"{setting} holds {files.Length} files named like {stem}*.pth or {stem}*.safetensors. "
                + "It needs exactly one, or give the file itself.");
        }

        return files[0];
    }

    /// <summary>The setting as a stored run knows it: by what the backbone would read, wherever that lies.</summary>
    public static string Content(string setting, Backbone backbone)
    {
        if (!Directory.Exists(setting))
            return Hashes.OfFileOrPath(setting);
        return backbone == Backbone.ResNet18 ? "none" : string.Join("+", FilesOf(backbone, setting).Select(Hashes.OfFileOrPath));
    }

    private static string Stem(Backbone backbone) => backbone switch
    {
        Backbone.TorchvisionResNet18 => "resnet18",
        Backbone.InceptionV3 => "inception_v3",
        _ => backbone.ToString().ToLowerInvariant(),
    };

    // torchvision's vgg19_bn is another network than its vgg19.
    private static string[] FilesOf(Backbone backbone, string folder) =>
    [
        .. from file in Directory.GetFiles(folder).Order(StringComparer.Ordinal)
           let name = Path.GetFileName(file).ToLowerInvariant()
           where Path.GetExtension(name) is ".pth" or ".safetensors"
           where name.StartsWith(Stem(backbone), StringComparison.Ordinal) && !name.Contains("_bn", StringComparison.Ordinal)
           select file,
    ];
}
