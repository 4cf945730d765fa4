namespace Eeg.Models;

/// <summary>An image network to fine-tune. All but <see cref="ResNet18"/> take their weights from a torchvision file.</summary>
public enum Backbone
{
    /// <summary>
    /// The ImageNet ResNet-18 that comes with this package: a CNTK model with a third block in its last stage. 224 pixels.
    /// </summary>
    ResNet18,

    /// <summary>torchvision's <c>resnet18</c> (He et al. 2016). 224 pixels.</summary>
    TorchvisionResNet18,

    /// <summary>torchvision's <c>resnet50</c> (He et al. 2016). 224 pixels.</summary>
    ResNet50,

    /// <summary>torchvision's <c>alexnet</c> (Krizhevsky 2014). 227 pixels.</summary>
    AlexNet,

    /// <summary>torchvision's <c>vgg19</c>, without batch norm (Simonyan and Zisserman 2015). 224 pixels.</summary>
    Vgg19,

    /// <summary>torchvision's <c>inception_v3</c>, without its auxiliary classifier (Szegedy et al. 2016). 299 pixels.</summary>
    InceptionV3,
}
