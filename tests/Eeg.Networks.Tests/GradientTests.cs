using TorchSharp;
using static TorchSharp.torch;

namespace Eeg.Networks.Tests;

/// <summary>In double precision Torch convolves without oneDNN, whose faults depend on the shapes and can be silent.</summary>
public class GradientTests
{
    [Theory]
    [InlineData(1, 4, 8)]
    [InlineData(4, 4, 8)]
    [InlineData(4, 8, 33)]
    [InlineData(8, 16, 16)]
    [InlineData(12, 12, 8)]
    [InlineData(20, 24, 8)]
    [InlineData(32, 64, 4)]
    public void The_3D_networks_convolutions_agree_with_double_precision(int first, int second, int time) =>
        AssertAgrees(new GridCnn { Maps = (first, second), HiddenUnits = 1 }, [9, 9, time]);

    [Theory]
    [InlineData(1, 8, 4)]
    [InlineData(1, 17, 5)]
    [InlineData(2, 1, 1)]
    [InlineData(3, 8, 4)]
    [InlineData(19, 4, 2)]
    [InlineData(32, 5, 20)]
    public void The_channel_networks_convolutions_agree_with_double_precision(int channels, int first, int second) =>
        AssertAgrees(new ChannelCnn { Maps = (first, second) }, [channels, 200]);

    [Theory]
    [InlineData(1, 1, 1, 16)]
    [InlineData(3, 1, 4, 16)]
    [InlineData(14, 4, 2, 32)]
    [InlineData(19, 8, 2, 125)]
    [InlineData(32, 16, 1, 64)]
    public void EegNets_convolutions_agree_with_double_precision(int channels, int temporal, int spatial, int kernel) =>
        AssertAgrees(new EegNet { TemporalFilters = temporal, SpatialFilters = spatial, KernelLength = kernel }, [channels, 130]);

    [Theory]
    [InlineData(Backbone.ResNet18, 50)]
    [InlineData(Backbone.ResNet50, 32)]
    [InlineData(Backbone.AlexNet, 67)]
    [InlineData(Backbone.Vgg19, 32)]
    [InlineData(Backbone.InceptionV3, 107)]
    public void The_backbones_convolutions_agree_with_double_precision(Backbone backbone, int size) =>
        AssertAgrees(backbone.Describe(size), Batches.Images(Formula.Draw, [size, size * 3], size), Formula.Pictures(2, size));

    private static void AssertAgrees(NetworkLearner learner, int[] shape) =>
        AssertAgrees(learner.Describe(shape, 2), Batches.Values, Formula.Samples("samples", 5, shape));

    private static void AssertAgrees(Layer output, Feed feed, SampleSet samples)
    {
        static bool IsConvolution(Layer layer) => layer is { Inputs: [_], Weights: [{ Shape.Length: > 2 }, ..] };
        static string Shapes(Layer layer) => $"{string.Join(' ', layer.Inputs[0].Shape)} by {string.Join(' ', layer.Weights[0].Shape)}";
        using var network = new Network(output.Lineage().Last(IsConvolution), feed, Formula.Weights);
        using DisposeScope scope = TorchRuntime.Enter();
        HashSet<string> seen = [];

        // Each layer gets its real input, since the order of that in memory decides which code runs.
        Dictionary<Layer, Tensor> outputs = [];
        foreach (Layer layer in network.Output.Lineage())
        {
            Tensor[] inputs = layer.Inputs is [] ? [feed([.. samples])] : [.. layer.Inputs.Select(input => outputs[input])];
            Tensor[] weights = [.. layer.Weights.Select(weight => network[weight])];
            outputs[layer] = layer.Apply(inputs, weights, null);
            if (IsConvolution(layer) && seen.Add(Shapes(layer)))
                AssertAgrees(layer, [.. inputs, .. weights], outputs[layer]);
        }

        Assert.True(seen.Count >= 2);
    }

    private static void AssertAgrees(Layer layer, Tensor[] arguments, Tensor output)
    {
        using DisposeScope scope = NewDisposeScope();
        Tensor upstream = empty_like(output).copy_(tensor(Formula.Noise("gradient", (int)output.numel()), output.shape));
        Tensor[] ValuesAndGradients(ScalarType type)
        {
            Tensor[] leaves = [.. arguments.Select(argument => argument.to_type(type).detach().requires_grad_())];
            Tensor result = layer.Apply(leaves[..1], leaves[1..], null);
            return [result, .. autograd.grad([result], leaves, [upstream.to_type(type)])];
        }

        Tensor[] expected = ValuesAndGradients(float64);

        // Leaves NaN in freed memory, where code that reads too far will find it.
        using (NewDisposeScope())
        {
            for (int power = 8; power < 20; power++)
                tensor(Enumerable.Repeat(float.NaN, 1 << power).ToArray()).clone();
        }

        foreach ((Tensor exact, Tensor actual) in expected.Zip(ValuesAndGradients(float32)))
        {
            double error = exact.sub(actual).abs().max().item<double>(), largest = exact.abs().max().item<double>();
            Assert.True(error <= 1e-4 * largest, $"{layer.Weights[0].Name}: off by {error} in {largest}.");
        }
    }
}
