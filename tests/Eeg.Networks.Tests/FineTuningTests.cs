namespace Eeg.Networks.Tests;

public class FineTuningTests
{
    private static readonly SampleSet Samples = Toy.Waves(8, [8, 8]);
    private static readonly FineTuning Pretrained = Toy.ResNet with { Epochs = 0 };

    [Fact]
    public void A_few_steps_teach_the_softmax_head_a_plain_difference() =>
        Assert.Equal(1, (Toy.ResNet with { ImageSize = 64, Epochs = 2, BatchSize = 12 })
            .Accuracy(Toy.Waves(24, [8, 8]), Toy.Waves(12, [8, 8], seed: 1)));

    [Fact]
    public void Fine_tuning_changes_the_tap_and_leaves_the_pretrained_weights_alone()
    {
        float[][] before = Pretrained.Tapped(Samples);
        Assert.NotEqual(before, Toy.ResNet.Tapped(Samples));
        Assert.Equal(before, Pretrained.Tapped(Samples));
    }

    [Fact]
    public void Frozen_layers_keep_their_weights_and_their_batch_statistics()
    {
        ModelState before = (Pretrained with { Head = new NearestMean(), Tap = "pool5" }).Saved(Samples).Part("network");
        ModelState after = (Toy.ResNet with { FrozenThrough = "res5b" }).Saved(Samples).Part("network");

        foreach (string key in new[] { "conv1.weight", "bn1.running_mean", "layer4.1.bn2.bias", "layer4.1.bn2.running_var" })
            Assert.Equal(before.Get<float>(key), after.Get<float>(key));
        foreach (string key in new[] { "layer4.2.bn1.bias", "layer4.2.bn1.running_mean" })
            Assert.NotEqual(before.Get<float>(key), after.Get<float>(key));
    }

    [Theory]
    [InlineData("res5b", null)]
    [InlineData("res5c_branch2a", null)]
    [InlineData("res2b", "res2a")]
    public void Frozen_layers_see_each_sample_once_and_give_the_same_bits_whatever_was_seen_before(string frozenThrough, string? tap)
    {
        int drawn = 0;
        void Counting(ReadOnlySpan<float> matrix, int rows, int columns, int size, Span<byte> rgb)
        {
            drawn++;
            Toy.Grey(matrix, rows, columns, size, rgb);
        }

        FineTuning learner = Toy.ResNet with
        {
            Epochs = 2,
            FrozenThrough = frozenThrough,
            Tap = tap,
            Head = tap is null ? null : new NearestMean(),
            Renderer = Counting,
        };
        SampleSet all = Toy.Waves(24, [8, 8]), later = all.Subset(Enumerable.Range(3, 21));

        learner.Report(all.Subset(Enumerable.Range(0, 10)));
        learner.Report(later);
        Assert.Equal(24, drawn);

        float[][] reusing = learner.Scores(later);
        Assert.Equal(reusing, (learner with { Renderer = Toy.Grey }).Scores(later));
    }

    [Fact]
    public void Fine_tuning_that_cannot_reach_the_tap_is_skipped_with_a_warning()
    {
        FitReport report = (Toy.ResNet with { FrozenThrough = "res2a", Tap = "res2a_relu", Head = new NearestMean() }).Report(Samples);
        Assert.Empty(report.Epochs);
        Assert.Contains("skipped", Assert.Single(report.Warnings));
    }

    [Fact]
    public void Pooling_averages_each_map_and_never_enlarges_it()
    {
        float[] whole = Pretrained.Tapped(Samples)[0];
        float[] pooled = (Pretrained with { TapPooling = (2, 1) }).Tapped(Samples)[0];

        Approx.Equal(whole.Chunk(4 * 8).Select(half => half.Average()).ToArray(), pooled, 1e-5);
        Approx.Equal(whole, (Pretrained with { TapPooling = (50, 50) }).Tapped(Samples)[0], 1e-6);
    }

    [Fact]
    public void Another_tap_on_the_same_samples_and_seed_reuses_the_fine_tuning()
    {
        int drawn = 0;
        FineTuning learner = Toy.ResNet with
        {
            Tap = "res5c",
            Renderer = (matrix, rows, columns, size, rgb) =>
            {
                drawn++;
                Toy.Grey(matrix, rows, columns, size, rgb);
            },
        };
        (float[][] Features, bool Trained) Fit(FineTuning settings, SampleSet samples, int seed = 0)
        {
            drawn = 0;
            return (settings.Tapped(samples, seed), drawn > samples.Count);
        }

        Assert.True(Fit(learner, Samples).Trained);
        var reused = Fit(learner with { Tap = "pool5" }, Samples);
        Assert.False(reused.Trained);
        Assert.True(Fit(learner, Samples, seed: 1).Trained);
        Assert.True(Fit(learner with { LearningRate = 0.001 }, Samples, seed: 1).Trained);

        var afresh = Fit(learner with { Tap = "pool5" }, Samples.Subset(_ => true));
        Assert.True(afresh.Trained);
        Assert.Equal(afresh.Features, reused.Features);
    }

    [Fact]
    public void A_model_tapped_at_res2a_saves_under_a_megabyte_of_layers()
    {
        ModelState state = (Pretrained with { ImageSize = null, TapPooling = (1, 1), Head = new NearestMean() })
            .Saved(Toy.Waves(1, [8, 8]));
        using var stream = new MemoryStream();
        state.WriteTo(stream);

        Assert.InRange(stream.Length, 1, 1_000_000);
        Assert.False(state.Part("network").Contains("layer1.1.conv1.weight"));
    }

    [Fact]
    public void Loading_needs_no_weights_file()
    {
        FineTuning learner = Pretrained with { Backbone = Backbone.TorchvisionResNet18, RandomWeights = true, Head = new NearestMean() };
        IModel loaded = (learner with { RandomWeights = false, Weights = "long-gone.pth" }).Load(learner.Saved(Samples));
        using var owner = (IDisposable)loaded;

        Assert.Equal(learner.Scores(Samples), loaded.Predict(Samples));
    }

    [Fact]
    public void Wide_taps_are_predicted_in_bounded_chunks()
    {
        var head = new NearestMean();
        float[][] scores = (Pretrained with { ImageSize = null, Tap = "conv1", Head = head })
            .Scores(Toy.Waves(4, [8, 8]), Toy.Waves(24, [8, 8]));

        Assert.Equal(64 * 112 * 112, head.FittedOn!.Width);
        Assert.Equal([20, 4], head.PredictedCounts);
        Assert.Equal(Enumerable.Range(0, 24).Select(n => n / 2 % 2), scores.Select(row => row[1] > row[0] ? 1 : 0));
    }

    [Fact]
    public void Random_weights_are_asked_for_by_name_and_reported()
    {
        FineTuning learner = Pretrained with { Backbone = Backbone.ResNet50, Head = new NearestMean() };

        Assert.Contains("set RandomWeights", Assert.Throws<ArgumentException>(() => learner.Fit(Samples)).Message);
        Assert.Contains("random weights", Assert.Single((learner with { RandomWeights = true }).Report(Samples).Warnings));
    }

    [Fact]
    public void Settings_that_cannot_work_are_refused_with_the_remedy()
    {
        static string Refusal(FineTuning learner) => Assert.Throws<ArgumentException>(() => learner.Fit(Samples)).Message;

        Assert.Contains("res2a, res2a_relu", Refusal(Toy.ResNet with { Tap = "conv3", Head = new NearestMean() }));
        Assert.Contains("FrozenThrough is layer9", Refusal(Toy.ResNet with { FrozenThrough = "layer9" }));
        Assert.Contains("set a Head", Refusal(Pretrained));
        Assert.Contains("TorchvisionResNet18", Refusal(Toy.ResNet with { Weights = "resnet18.pth" }));
        Assert.Contains("TapPooling is (0, 1)", Refusal(Toy.ResNet with { TapPooling = (0, 1) }));
        Assert.Contains("larger images", Assert.Throws<EegException>(() =>
            (Toy.ResNet with { Backbone = Backbone.InceptionV3 }).Fit(Samples)).Message);
        Assert.Contains("[rows, columns]", Assert.Throws<EegException>(() => Toy.ResNet.Fit(Toy.Waves(4, [64]))).Message);
    }
}
