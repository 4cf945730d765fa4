namespace Eeg.Models;

/// <summary>The backbones without branches, with torchvision's keys and the original layer names.</summary>
internal static class PlainNets
{
    public static Layer AlexNet(Layer pixels) => pixels
        .Convolve("features.0", 64, [11, 11], 4, [2, 2]).Named("conv1").Relu().MaxPool([3, 3], 2).Named("pool1")
        .Convolve("features.3", 192, [5, 5], 1, [2, 2]).Named("conv2").Relu().MaxPool([3, 3], 2).Named("pool2")
        .Convolve("features.6", 384, [3, 3], 1, [1, 1]).Named("conv3").Relu()
        .Convolve("features.8", 256, [3, 3], 1, [1, 1]).Named("conv4").Relu()
        .Convolve("features.10", 256, [3, 3], 1, [1, 1]).Named("conv5").Relu().MaxPool([3, 3], 2).Named("pool5")
        .MeanPoolTo(6, 6)
        .Dropout(0.5).Dense("classifier.1", 4096).Named("fc6").Relu()
        .Dropout(0.5).Dense("classifier.4", 4096).Named("fc7").Relu();

    public static Layer Vgg19(Layer pixels)
    {
        (int Maps, int Convolutions)[] stages = [(64, 2), (128, 2), (256, 4), (512, 4), (512, 4)];
        Layer x = pixels;

        // torchvision's keys count the ReLUs and poolings too.
        int position = 0;
        for (int stage = 1; stage <= stages.Length; stage++, position++)
        {
            (int maps, int convolutions) = stages[stage - 1];
            for (int i = 1; i <= convolutions; i++, position += 2)
                x = x.Convolve($"features.{position}", maps, [3, 3], 1, [1, 1]).Named($"conv{stage}_{i}").Relu();
            x = x.MaxPool([2, 2]).Named($"pool{stage}");
        }

        return x.MeanPoolTo(7, 7)
            .Dense("classifier.0", 4096).Named("fc6").Relu().Dropout(0.5)
            .Dense("classifier.3", 4096).Named("fc7").Relu().Dropout(0.5);
    }
}
