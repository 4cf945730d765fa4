using TorchSharp;
using static TorchSharp.torch;
using F = TorchSharp.torch.nn.functional;

namespace Eeg.Models;

/// <summary>The kinds of layer. A key is the prefix of a layer's weights, as in a PyTorch state dictionary.</summary>
internal static class Layers
{
    /// <summary>Fresh weights are uniform within sqrt(gain / inputs). This gain is He's, for a layer that feeds a ReLU.</summary>
    public const double HeGain = 6;

    /// <summary>A convolution over as many dimensions as <paramref name="kernel"/> has.</summary>
    public static Layer Convolve(
        this Layer input, string key, int maps, int[] kernel, int stride = 1, int[]? padding = null, int groups = 1, bool bias = true,
        float? maxNorm = null)
    {
        padding ??= new int[kernel.Length];
        int[] strides = [.. kernel.Select(_ => stride)];
        return new(
            [maps, .. Slide(input, kernel, strides, padding)],
            [input],
            (x, w, _) => Convolution.Apply(x[0], w[0], w.ElementAtOrDefault(1), Longs(strides), Longs(padding), groups),
            Affine(key, [maps, input.Shape[0] / groups, .. kernel], HeGain, bias, maxNorm));
    }

    /// <summary>A fully connected layer over all of its input's values.</summary>
    public static Layer Dense(this Layer input, string key, int units, double gain = HeGain, float? maxNorm = null) =>
        new([units], [input], (x, w, _) => F.linear(x[0].flatten(1), w[0], w[1]), Affine(key, [units, input.Width], gain, true, maxNorm));

    /// <summary>The last layer: one logit for each class, starting near zero.</summary>
    public static Layer Logits(this Layer input, int classes, float? maxNorm = null) => input.Dense("logits", classes, gain: 1, maxNorm);

    public static Layer BatchNorm(this Layer input, string key, double epsilon = 1e-5)
    {
        int[] maps = [input.Shape[0]];
        return new(
            input.Shape,
            [input],
            (x, w, training) =>
            {
                // A lone value has no variance to normalise by.
                bool fromBatch = training is not null && x[0].NumberOfElements > maps[0];
                return F.batch_norm(x[0], w[2], w[3], w[0], w[1], fromBatch, training?.Momentum ?? 0, epsilon);
            },
            new($"{key}.weight", maps) { Start = 1 },
            new($"{key}.bias", maps),
            new($"{key}.running_mean", maps) { Learned = false },
            new($"{key}.running_var", maps) { Learned = false, Start = 1 });
    }

    /// <summary>Works in place, so nothing else may read its input. A tap is safe: the network is cut there, and this never runs.</summary>
    public static Layer Relu(this Layer input) => input.Map(x => x.relu_().alias());

    public static Layer Sigmoid(this Layer input) => input.Map(x => x.sigmoid());

    public static Layer Elu(this Layer input) => input.Map(x =>
    {
        using Scalar one = 1;
        return x.elu(one, one, one);
    });

    public static Layer Dropout(this Layer input, double share) => share == 0 ? input : new(input.Shape, [input], (x, _, training) =>
    {
        if (training?.Random is null)
            return x[0].alias();
        using Scalar kept = 1 - share;
        return x[0].mul(empty(x[0].shape, float32, CPU).bernoulli_(1 - share, training.Random).div_(kept).to(x[0].device));
    });

    /// <summary>Pooling over one to three dimensions; without a stride, the windows lie side by side.</summary>
    public static Layer MaxPool(this Layer input, int[] window, int? stride = null, int padding = 0) =>
        input.Pool(window, stride, padding, (x, size, steps, pads) => size.Length switch
        {
            1 => F.max_pool1d(x, size[0], steps[0], pads[0]),
            2 => F.max_pool2d(x, size, steps, pads),
            _ => F.max_pool3d(x, size, steps, pads),
        });

    /// <summary>Pooling over one or two dimensions; without a stride, the windows lie side by side.</summary>
    public static Layer MeanPool(this Layer input, int[] window, int? stride = null, int padding = 0) =>
        input.Pool(window, stride, padding, (x, size, steps, pads) =>
            size.Length == 1 ? F.avg_pool1d(x, size[0], steps[0], pads[0]) : F.avg_pool2d(x, size, steps, pads));

    /// <summary>Averages each map over a grid of this many cells.</summary>
    public static Layer MeanPoolTo(this Layer input, int rows, int columns) =>
        input.Map(x => F.adaptive_avg_pool2d(x, [rows, columns]), [input.Shape[0], rows, columns]);

    /// <summary>Adds the zeros with which a kernel keeps the last dimension's length. The odd one goes at the end, as in Keras.</summary>
    public static Layer PadFor(this Layer input, int kernel) =>
        input.Map(x => F.pad(x, ((kernel - 1) / 2, kernel / 2)), [.. input.Shape[..^1], input.Shape[^1] + kernel - 1]);

    public static Layer Plus(this Layer first, Layer second) => new(first.Shape, [first, second], (x, _, _) =>
    {
        using Scalar one = 1;
        return x[0].add(x[1], one);
    });

    /// <summary>The maps of several layers, one after another.</summary>
    public static Layer Join(params Layer[] branches) =>
        new([branches.Sum(branch => branch.Shape[0]), .. branches[0].Shape[1..]], branches, (x, _, _) => cat(x, 1));

    private static Layer Map(this Layer input, Func<Tensor, Tensor> apply, int[]? shape = null) =>
        new(shape ?? input.Shape, [input], (x, _, _) => apply(x[0]));

    private static Layer Pool(this Layer input, int[] window, int? stride, int padding, Func<Tensor, long[], long[], long[], Tensor> pool)
    {
        int[] strides = [.. window.Select(size => stride ?? size)], pads = [.. window.Select(_ => padding)];
        return input.Map(
            x => pool(x, Longs(window), Longs(strides), Longs(pads)), [input.Shape[0], .. Slide(input, window, strides, pads)]);
    }

    private static int[] Slide(Layer input, int[] window, int[] strides, int[] padding) =>
    [
        .. input.Shape.Skip(1).Select((size, axis) => size + (2 * padding[axis]) - window[axis] is >= 0 and int room
            ? (room / strides[axis]) + 1
            : throw new EegException(
                $"The input is too small for this network: a window of {string.Join(" x ", window)} meets only "
                + $"{string.Join(" x ", input.Shape.Skip(1))} values. Use longer samples or larger images.")),
    ];

    private static Weight[] Affine(string key, int[] shape, double gain, bool bias, float? maxNorm)
    {
        var weight = new Weight($"{key}.weight", shape) { MaxNorm = maxNorm };
        weight = weight with { Spread = Math.Sqrt(gain * shape[0] / weight.Count) };
        return bias ? [weight, new($"{key}.bias", [shape[0]])] : [weight];
    }

    private static long[] Longs(int[] values) => Array.ConvertAll(values, value => (long)value);
}
