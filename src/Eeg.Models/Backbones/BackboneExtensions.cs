namespace Eeg.Models;

/// <summary>What is known of each <see cref="Backbone"/>. None of this needs weights or libtorch.</summary>
public static class BackboneExtensions
{
    /// <summary>The width and height, in pixels, of the pictures that it was built for.</summary>
    public static int InputSize(this Backbone backbone) => backbone switch
    {
        Backbone.AlexNet => 227,
        Backbone.InceptionV3 => 299,
        _ => 224,
    };

    /// <summary>The tap that did best in Bagherzadeh et al. (2023); for ResNet-50, which they did not tap, ResNet-18's.</summary>
    public static string DefaultTap(this Backbone backbone) => backbone switch
    {
        Backbone.AlexNet => "conv3",
        Backbone.Vgg19 => "conv3_1",
        Backbone.InceptionV3 => "conv2d_4",
        _ => "res2a",
    };

    /// <summary>Its convolutions, poolings and block outputs, from first to last.</summary>
    /// <param name="backbone">The network.</param>
    /// <param name="imageSize">The size of picture for which to give the shapes; null for its own.</param>
    public static IReadOnlyList<BackboneTap> Taps(this Backbone backbone, int? imageSize = null) =>
    [
        .. from layer in backbone.Describe(imageSize ?? backbone.InputSize()).Lineage()
           where layer.Name is not null
           select layer.Shape is [var maps, var rows, var columns]
               ? new BackboneTap(layer.Name!, maps, rows, columns)
               : new BackboneTap(layer.Name!, layer.Width, 1, 1),
    ];

    /// <summary>Every layer before the classifier.</summary>
    internal static Layer Describe(this Backbone backbone, int imageSize) => backbone switch
    {
        Backbone.ResNet18 => ResNet.Describe(Pixels.LessMeanImage(imageSize), [2, 2, 2, 3], bottleneck: false),
        Backbone.TorchvisionResNet18 => ResNet.Describe(Pixels.Standardised(imageSize), [2, 2, 2, 2], bottleneck: false),
        Backbone.ResNet50 => ResNet.Describe(Pixels.Standardised(imageSize), [3, 4, 6, 3], bottleneck: true),
        Backbone.AlexNet => PlainNets.AlexNet(Pixels.Standardised(imageSize)),
        Backbone.Vgg19 => PlainNets.Vgg19(Pixels.Standardised(imageSize)),
        Backbone.InceptionV3 => Inception.Describe(Pixels.Centred(imageSize)),
        _ => throw new ArgumentException(
            $"{backbone} is no backbone. Choose from {string.Join(", ", Enum.GetNames<Backbone>())}.", nameof(backbone)),
    };
}
