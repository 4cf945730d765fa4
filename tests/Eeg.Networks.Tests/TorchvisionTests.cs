using System.Text.Json;
using Xunit.Abstractions;

namespace Eeg.Networks.Tests;

public class TorchvisionTests(ITestOutputHelper output)
{
    public static TheoryData<Backbone> Backbones => [.. Enum.GetValues<Backbone>().Where(backbone => backbone != Backbone.ResNet18)];

    [Theory]
    [MemberData(nameof(Backbones))]
    public void Taps_and_outputs_are_those_of_torchvision(Backbone backbone)
    {
        JsonElement expected = Formula.Expected.GetProperty($"{backbone}");
        Assert.Equal(expected.GetProperty("size").GetInt32(), backbone.InputSize());
        using var folder = new TempFolder();
        Formula.WriteSafetensors(folder["weights"], Formula.StateDictionary(backbone));
        var learner = new FineTuning { Backbone = backbone, Weights = folder["weights"], Renderer = Formula.Draw, Epochs = 0 };
        SampleSet picture = Formula.Pictures(1, backbone.InputSize());

        List<double> errors = [];
        foreach (JsonProperty tap in expected.GetProperty("taps").EnumerateObject())
        {
            int[] shape = [.. tap.Value.GetProperty("shape").Deserialize<int[]>()!, 1, 1];
            Assert.Contains(new BackboneTap(tap.Name, shape[0], shape[1], shape[2]), backbone.Taps());
            errors.Add(Error(tap.Value, (learner with { Tap = tap.Name }).Tapped(picture)[0]));
        }

        // Fine-tuning discards the ImageNet classifier, so it is put back here.
        string classifier = backbone is Backbone.AlexNet or Backbone.Vgg19 ? "classifier.6" : "fc";
        using var whole = new Network(
            backbone.Describe(backbone.InputSize()).Dense(classifier, 1000),
            Batches.Images(Formula.Draw, picture.Shape, backbone.InputSize()),
            weight => Pretrained.Of(backbone, learner.Weights).GetValueOrDefault(weight.Name) ?? Formula.Weights(weight));
        errors.Add(Error(expected.GetProperty("output"), whole.Run(picture)[0]));

        output.WriteLine($"Largest relative error: {errors.Max():E1}");
        Assert.All(errors, error => Assert.InRange(error, 0, 1e-4));
    }

    // The residual networks run at full size, on which the crash in wide 1 x 1 convolutions may depend.
    [Theory]
    [InlineData(Backbone.ResNet18, 224)]
    [InlineData(Backbone.TorchvisionResNet18, 224)]
    [InlineData(Backbone.ResNet50, 224)]
    [InlineData(Backbone.AlexNet, 67)]
    [InlineData(Backbone.Vgg19, 32)]
    [InlineData(Backbone.InceptionV3, 107)]
    public void A_training_step_reaches_the_first_layer(Backbone backbone, int size)
    {
        FineTuning learner = Toy.ResNet with { Backbone = backbone, RandomWeights = true, ImageSize = size, Tap = backbone.Taps()[0].Name };
        SampleSet samples = Formula.Samples("samples", 2, 8, 8);

        Assert.NotEqual((learner with { Epochs = 0 }).Tapped(samples)[0], learner.Tapped(samples)[0]);
    }

    [Theory]
    [InlineData(Backbone.ResNet18, "res2a", 64, 56)]
    [InlineData(Backbone.AlexNet, "conv3", 384, 13)]
    [InlineData(Backbone.Vgg19, "conv3_1", 256, 56)]
    [InlineData(Backbone.InceptionV3, "conv2d_4", 80, 73)]
    public void The_default_tap_is_the_papers(Backbone backbone, string name, int maps, int size) =>
        Assert.Equal(new(name, maps, size, size), backbone.Taps().Single(tap => tap.Name == backbone.DefaultTap()));

    [Theory]
    [InlineData(Backbone.AlexNet, 63)]
    [InlineData(Backbone.Vgg19, 32)]
    [InlineData(Backbone.InceptionV3, 75)]
    public void The_smallest_picture_is_that_of_torchvision(Backbone backbone, int size)
    {
        Assert.NotEmpty(backbone.Taps(size));
        Assert.Throws<EegException>(() => backbone.Taps(size - 1));
    }

    [Fact]
    public void Tap_names_are_distinct() =>
        Assert.All(Enum.GetValues<Backbone>(), backbone => Assert.Distinct(backbone.Taps().Select(tap => tap.Name)));

    private static double Error(JsonElement expected, float[] actual)
    {
        float[] probes = expected.GetProperty("probes").Floats();
        double norm = Math.Sqrt(actual.Sum(value => (double)value * value));
        return Math.Max(
            Math.Abs((norm / expected.GetProperty("norm").GetDouble()) - 1),
            Toy.RelativeError(probes, [.. probes.Select((_, i) => actual[i * 1000003 % actual.Length])]));
    }
}
