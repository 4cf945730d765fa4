namespace Eeg.Networks.Tests;

public class SmallNetworkTests
{
    [Fact]
    public void The_3D_network_has_the_published_number_of_parameters() =>
        Assert.Equal(169_949_412, new GridCnn().ParameterCount([9, 9, 128], classes: 4));

    [Fact]
    public void The_dense_network_has_the_published_layers()
    {
        Assert.Equal([1310, 786, 472], new DenseNetwork().HiddenUnits(2184));
        Assert.Equal((2185 * 1310) + (1311 * 786) + (787 * 472) + (473 * 4), new DenseNetwork().ParameterCount([2184], classes: 4));
    }

    [Fact]
    public void EegNet_has_the_parameters_of_its_layers()
    {
        const int Channels = 64, Time = 128, Classes = 2, F1 = 8, D = 2, F2 = 16;
        const int Expected = (64 * F1) + (2 * F1) + (Channels * D * F1) + (2 * D * F1) + (16 * D * F1) + (F2 * D * F1) + (2 * F2)
            + (Classes * ((F2 * Time / 32) + 1));

        Assert.Equal(Expected, new EegNet().ParameterCount([Channels, Time], Classes));
    }

    [Fact]
    public void Samples_of_the_wrong_shape_are_refused()
    {
        static string Refusal(ILearner learner, params int[] shape) =>
            Assert.Throws<EegException>(() => learner.Fit(Toy.Waves(4, shape))).Message;

        Assert.Contains("GridCnn needs samples of [rows, columns, time], but these are [32, 128]", Refusal(new GridCnn(), 32, 128));
        Assert.Contains("[channels, time]", Refusal(new EegNet(), 128));
        Assert.Contains("longer samples", Refusal(new EegNet(), 4, 31));
        Assert.Contains("longer samples", Refusal(new ChannelCnn(), 4, 78));
        Assert.Contains("these are [64, 2]", Assert.Throws<EegException>(() =>
            new EegNet { Epochs = 1 }.Scores(Toy.Waves(4, [2, 64]), Toy.Waves(4, [64, 2]))).Message);
    }

    [Fact]
    public void Settings_out_of_range_are_named()
    {
        (NetworkLearner Learner, string Name)[] cases =
        [
            (new EegNet { Epochs = 0 }, "Epochs"), (new EegNet { BatchSize = 0 }, "BatchSize"),
            (new EegNet { LearningRate = double.NaN }, "LearningRate"), (new EegNet { ValidationShare = 1 }, "ValidationShare"),
            (new EegNet { SamplesPerEpoch = 0 }, "SamplesPerEpoch"), (new GridCnn { Maps = (0, 4) }, "Maps"),
            (new DenseNetwork { Dropout = 1 }, "Dropout"), (new ChannelCnn { Momentum = (0, 1) }, "Momentum.Last"),
        ];

        Assert.All(cases, bad => Assert.Throws<ArgumentException>(bad.Name, () => bad.Learner.Fit(Toy.Waves(4, [2, 128]))));
    }

    [Fact]
    public void Dropout_zeroes_its_share_and_keeps_the_mean()
    {
        using var network = new Network(Layer.Input(10_000).Dropout(0.2), Batches.Values, _ => null);
        Sample[] ones = [new(Enumerable.Repeat(1f, 10_000).ToArray(), "s", "t")];
        using var scope = TorchRuntime.Enter();
        using var random = new TorchSharp.torch.Generator(1);
        float[] dropped = network.Forward(ones, _ => new(random, 0)).cpu().Floats().ToArray();

        Assert.Equal([0, 1.25f], dropped.Distinct().Order());
        Assert.InRange(dropped.Count(value => value == 0), 1850, 2150);
        Assert.Equal(ones[0].Values.ToArray(), network.Run(ones)[0]);
    }
}
