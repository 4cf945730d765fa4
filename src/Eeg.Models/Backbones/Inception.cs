namespace Eeg.Models;

/// <summary>
/// Inception-v3 (Szegedy et al. 2016), with torchvision's keys. Layers are named by kind and numbered in order, as in Keras.
/// </summary>
internal sealed class Inception
{
    private int convolutions, maxPools, meanPools, blocks;

    public static Layer Describe(Layer pixels) => new Inception().Whole(pixels);

    private Layer Whole(Layer x)
    {
        x = Unit(x, "Conv2d_1a_3x3", 32, 3, 3, stride: 2);
        x = Unit(x, "Conv2d_2a_3x3", 32, 3, 3, padded: false);
        x = MaxPool(Unit(x, "Conv2d_2b_3x3", 64, 3, 3));
        x = Unit(x, "Conv2d_3b_1x1", 80);
        x = MaxPool(Unit(x, "Conv2d_4a_3x3", 192, 3, 3, padded: false));
        foreach ((string key, int pooled) in new[] { ("Mixed_5b", 32), ("Mixed_5c", 64), ("Mixed_5d", 64) })
            x = Square(x, key, pooled);
        x = FirstReduction(x, "Mixed_6a");
        foreach ((string key, int inner) in new[] { ("Mixed_6b", 128), ("Mixed_6c", 160), ("Mixed_6d", 160), ("Mixed_6e", 192) })
            x = Factorised(x, key, inner);
        x = SecondReduction(x, "Mixed_7a");
        return Wide(Wide(x, "Mixed_7b"), "Mixed_7c").MeanPoolTo(1, 1).Named("avg_pool").Dropout(0.5);
    }

    private Layer Square(Layer x, string key, int pooled) => Block(
        Unit(x, $"{key}.branch1x1", 64),
        Chain(x, $"{key}.branch5x5", [(48, 1, 1), (64, 5, 5)]),
        Chain(x, $"{key}.branch3x3dbl", [(64, 1, 1), (96, 3, 3), (96, 3, 3)]),
        Pooled(x, key, pooled));

    private Layer FirstReduction(Layer x, string key) => Block(
        Unit(x, $"{key}.branch3x3", 384, 3, 3, stride: 2),
        Chain(x, $"{key}.branch3x3dbl", [(64, 1, 1), (96, 3, 3), (96, 3, 3)], lastStride: 2),
        MaxPool(x));

    private Layer Factorised(Layer x, string key, int inner) => Block(
        Unit(x, $"{key}.branch1x1", 192),
        Chain(x, $"{key}.branch7x7", [(inner, 1, 1), (inner, 1, 7), (192, 7, 1)]),
        Chain(x, $"{key}.branch7x7dbl", [(inner, 1, 1), (inner, 7, 1), (inner, 1, 7), (inner, 7, 1), (192, 1, 7)]),
        Pooled(x, key, 192));

    private Layer SecondReduction(Layer x, string key) => Block(
        Chain(x, $"{key}.branch3x3", [(192, 1, 1), (320, 3, 3)], lastStride: 2),
        Chain(x, $"{key}.branch7x7x3", [(192, 1, 1), (192, 1, 7), (192, 7, 1), (192, 3, 3)], lastStride: 2),
        MaxPool(x));

    private Layer Wide(Layer x, string key) => Block(
        Unit(x, $"{key}.branch1x1", 320),
        Fork(Chain(x, $"{key}.branch3x3", [(384, 1, 1)]), $"{key}.branch3x3_2"),
        Fork(Chain(x, $"{key}.branch3x3dbl", [(448, 1, 1), (384, 3, 3)]), $"{key}.branch3x3dbl_3"),
        Pooled(x, key, 192));

    private Layer Fork(Layer x, string key) => Layers.Join(Unit(x, $"{key}a", 384, 1, 3), Unit(x, $"{key}b", 384, 3, 1));

    private Layer Block(params Layer[] branches) => Layers.Join(branches).Named($"mixed{blocks++}");

    private Layer Pooled(Layer x, string key, int maps) =>
        Unit(x.MeanPool([3, 3], 1, 1).Named($"average_pooling2d_{++meanPools}"), $"{key}.branch_pool", maps);

    private Layer MaxPool(Layer x) => x.MaxPool([3, 3], 2).Named($"max_pooling2d_{++maxPools}");

    private Layer Chain(Layer x, string key, (int Maps, int Rows, int Columns)[] steps, int lastStride = 1)
    {
        foreach ((int i, var step) in steps.Index())
            x = Unit(x, $"{key}_{i + 1}", step.Maps, step.Rows, step.Columns, i == steps.Length - 1 ? lastStride : 1);
        return x;
    }

    private Layer Unit(Layer x, string key, int maps, int rows = 1, int columns = 1, int stride = 1, bool padded = true) =>
        x.Convolve($"{key}.conv", maps, [rows, columns], stride, padded && stride == 1 ? [rows / 2, columns / 2] : null, bias: false)
            .Named($"conv2d_{++convolutions}").BatchNorm($"{key}.bn", epsilon: 0.001).Relu();
}
