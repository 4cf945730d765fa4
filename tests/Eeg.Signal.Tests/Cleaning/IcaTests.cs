using System.Numerics.Tensors;

namespace Eeg.Signal.Tests;

public class IcaTests
{
    private static readonly Recording Mixed =
        Recording.FromSamples(["F3", "F4", "P3", "P4"], rate: 100, TestFiles.Json("ica.json").GetProperty("mixed").Floats());

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_sources_are_those_of_scikit_learn(int seed)
    {
        IndependentComponents found = new Ica { Seed = seed }.Fit(Mixed);

        Assert.True(found.HasConverged);
        AssertHoldsSourcesOfScikitLearn(found.Sources(Mixed));
    }

    [Fact]
    public void An_average_reference_costs_a_dimension_and_no_source()
    {
        Recording averaged = Mixed.WithChannels([.. Mixed.Channels, new Channel("Cz", 100, new float[Mixed.Length])]).ReferenceToAverage();

        IndependentComponents found = new Ica().Fit(averaged);

        Assert.Equal(4, found.Count);
        AssertHoldsSourcesOfScikitLearn(found.Sources(averaged));
    }

    [Fact]
    public void Removing_a_component_subtracts_its_pattern_times_its_source_and_removing_all_leaves_the_means()
    {
        IndependentComponents found = new Ica().Fit(Mixed);
        float[] source = found.Sources(Mixed)["IC1"].Samples.ToArray();
        float[] before = Mixed["F4"].Samples.ToArray();

        double[] expected = [.. before.Zip(source, (sample, value) => sample - (found.PatternOf(1)[1] * value))];
        Approx.Equal(expected, found.Remove(Mixed, 1)["F4"].Samples.ToArray(), 1e-3);
        Assert.All(found.Remove(Mixed, 0, 1, 2, 3)["F4"].Samples.ToArray(), sample => Assert.Equal(before.Average(), sample, 1e-2));
    }

    [Fact]
    public void What_cannot_be_unmixed_is_refused_with_the_cause()
    {
        static string Refusal(Func<object> work) => Assert.Throws<EegException>(work).Message;

        Assert.Contains("needs at least 0.8 s", Refusal(() => new Ica().Fit(Mixed.Crop(0, 0.5))));
        Assert.Contains("two EEG channels that vary", Refusal(() => new Ica().Fit(Spoilt.Kinds["one signal on every channel"](Mixed))));
        Assert.Contains("NaN", Refusal(() => new Ica().Fit(Spoilt.Each(Mixed, (_, _, _) => double.NaN))));
        Assert.Contains("no electrode on the forehead", Refusal(() => Mixed.RemoveEyesByIca()));
        Assert.Throws<ArgumentException>(() => new Ica().Fit(Mixed).Remove(Mixed, 4));
    }

    private static void AssertHoldsSourcesOfScikitLearn(Recording sources)
    {
        float[][] channels = [.. Mixed.Channels.Select(channel => channel.Samples.ToArray())];
        foreach (double[] weights in TestFiles.Json("ica.json").GetProperty("unmixing").Doubles().Chunk(4))
        {
            float Unmixed(int at) => (float)channels.Zip(weights, (channel, weight) => weight * channel[at]).Sum();
            float[] expected = [.. Enumerable.Range(0, Mixed.Length).Select(Unmixed)];
            TensorPrimitives.Subtract(expected, expected.Average(), expected);
            float nearest = sources.Channels.Max(own => Math.Abs(TensorPrimitives.CosineSimilarity(own.Samples.Span, expected)));
            Assert.InRange(nearest, 0.999, 1.001);
        }
    }
}
