namespace Eeg.Models;

/// <summary>Residual networks (He et al. 2016), with torchvision's keys and the original layer names.</summary>
/// <remarks>
/// The CNTK model pads its strided layers by one less at the end than at the start. On maps of even size, as at 224 pixels,
/// no window reaches that last row, so padding evenly is the same function, and it also serves the odd sizes.
/// </remarks>
internal static class ResNet
{
    public static Layer Describe(Layer pixels, int[] blocks, bool bottleneck)
    {
        Layer x = pixels.Normalised("conv1", "bn1", "conv1", 64, kernel: 7, stride: 2).Relu().MaxPool([3, 3], 2, 1).Named("pool1");
        for (int stage = 0; stage < blocks.Length; stage++)
        {
            for (int block = 0; block < blocks[stage]; block++)
            {
                int maps = 64 << stage, stride = stage > 0 && block == 0 ? 2 : 1;
                x = x.Block($"layer{stage + 1}.{block}", $"res{stage + 2}{(char)('a' + block)}", stride, bottleneck
                    ? [(maps, 1, 1), (maps, 3, stride), (4 * maps, 1, 1)]
                    : [(maps, 3, stride), (maps, 3, 1)]);
            }
        }

        return x.MeanPoolTo(1, 1).Named("pool5");
    }

    private static Layer Block(this Layer input, string key, string name, int stride, (int Maps, int Kernel, int Stride)[] steps)
    {
        Layer branch = input;
        foreach ((int i, var step) in steps.Index())
        {
            branch = (i == 0 ? branch : branch.Relu())
                .Normalised(
                    $"{key}.conv{i + 1}", $"{key}.bn{i + 1}", $"{name}_branch2{(char)('a' + i)}", step.Maps, step.Kernel, step.Stride);
        }

        Layer shortcut = input.Shape[0] == branch.Shape[0]
            ? input
            : input.Normalised($"{key}.downsample.0", $"{key}.downsample.1", $"{name}_branch1", branch.Shape[0], kernel: 1, stride);

        // With the shortcut first, the weights come in the order of the ONNX file.
        return shortcut.Plus(branch).Named(name).Relu().Named($"{name}_relu");
    }

    private static Layer Normalised(this Layer input, string key, string normKey, string name, int maps, int kernel, int stride) =>
        input.Convolve(key, maps, [kernel, kernel], stride, [kernel / 2, kernel / 2], bias: false).Named(name).BatchNorm(normKey);
}
