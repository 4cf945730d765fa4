namespace Eeg.Models;

/// <summary>
/// The ImageNet weights that torchvision publishes for the backbones. Nothing is downloaded but by <see cref="Download"/>. After that, a
/// <see cref="FineTuning"/> without weights of its own finds them.
/// </summary>
public static class PublishedWeights
{
    /// <summary>Whose terms apply to the files.</summary>
    public const string Terms =
        "These weights are published by the torchvision project, whose code is under the BSD 3-Clause licence. They were trained on "
        + "ImageNet, whose own terms allow only research and education. Our licence does not cover them: see that your use is allowed.";

    private static readonly Uri Publisher = new("https://download.pytorch.org/models/");

    /// <summary>Where they are kept: the variable <c>EEG_WEIGHTS</c>, or else a folder among the user's local application data.</summary>
    public static string Folder => Environment.GetEnvironmentVariable("EEG_WEIGHTS") is { Length: > 0 } chosen
        ? Path.GetFullPath(chosen)
        : UserFolder.Named("weights");

    /// <summary>The backbone's file, if it has been downloaded.</summary>
    public static string? Find(Backbone backbone) =>
        FileOf(backbone) is { } name && Path.Combine(Folder, name) is var path && File.Exists(path) ? path : null;

    /// <summary>
    /// Downloads the backbone's file unless it is there, and checks it against the hash in its name. One that was cut off continues.
    /// </summary>
    /// <param name="backbone">Any but <see cref="Backbone.ResNet18"/>, which is included.</param>
    /// <param name="mirror">The address of a folder that holds torchvision's files, in place of its own.</param>
    /// <param name="progress">Receives the bytes so far, and their total if the server says.</param>
    /// <param name="cancellationToken">Stops it, and keeps what has come.</param>
    /// <returns>The file's path.</returns>
    /// <exception cref="EegException">The server failed, or sent another file.</exception>
    public static string Download(
        Backbone backbone, Uri? mirror = null, IProgress<(long Done, long? Total)>? progress = null,
        CancellationToken cancellationToken = default)
    {
        string name = FileOf(backbone) ?? throw new ArgumentException($"{backbone} needs no download.", nameof(backbone));
        string path = Path.Combine(Folder, name), hash = Path.GetFileNameWithoutExtension(name).Split('-')[^1];
        var address = new Uri($"{(mirror ?? Publisher).AbsoluteUri.TrimEnd('/')}/{name}");
        new CheckedDownload(address, path, hash, progress).Run(cancellationToken);
        return path;
    }

    // Of ResNet-50's two files this is the first, whose training is the original paper's.
    private static string? FileOf(Backbone backbone) => backbone switch
    {
        Backbone.TorchvisionResNet18 => "resnet18-f37072fd.pth",
        Backbone.ResNet50 => "resnet50-0676ba61.pth",
        Backbone.AlexNet => "alexnet-owt-7be5be79.pth",
        Backbone.Vgg19 => "vgg19-dcbb9e9d.pth",
        Backbone.InceptionV3 => "inception_v3_google-0cc3c7bd.pth",
        _ => null,
    };
}
