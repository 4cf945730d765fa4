using System.Numerics.Tensors;

namespace Eeg.Emotion.Tests;

/// <summary>A folder knows a user's own part by all that it holds, but for what using it changes.</summary>
public sealed class PartStateTests : IDisposable
{
    private static readonly Dataset Data = Small.InMemory(new Simulation { Subjects = 2, TrialsPerSubject = 8, Duration = 8 }.Generate());

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("property", false)]
    [InlineData("property", true)]
    [InlineData("array", false)]
    [InlineData("array", true)]
    public void A_part_that_differs_in_a_get_only_property_or_an_array_is_another_study(string kind, bool isBorrowed)
    {
        Study With(float gain)
        {
            IRecipe recipe = OfFeature(kind == "array" ? new Weighted([1, gain]) : new Gained(gain));
            return Stored(isBorrowed ? new CustomRecipe("borrowed", recipe.Representation, recipe.Learner) : recipe);
        }

        With(2).Run();
        var log = new ProgressLog();
        With(2).Run(log);

        Assert.Empty(log.FittedJobs);
        Assert.Contains("holds another study", Assert.Throws<EegException>(() => With(3).Run()).Message);
    }

    [Fact]
    public void A_part_that_has_used_its_scratch_buffer_resumes_and_its_recogniser_loads_with_a_new_one()
    {
        Recipe recipe = OfFeature(new Weighted([1, 2]));
        Stored(recipe).Run();
        var log = new ProgressLog();
        StudyResult resumed = Stored(recipe).Run(log);
        using Recogniser trained = Study.Of(Data).Using(recipe).Train();
        trained.Save(folder["own.eegmodel"]);

        using Recogniser loaded = Recogniser.Load(folder["own.eegmodel"], OfFeature(new Weighted([1, 2])));

        Assert.Empty(log.FittedJobs);
        Assert.DoesNotContain(resumed.Warnings, warning => warning.Contains("cannot see"));
        Assert.Equal(trained.Warnings, loaded.Warnings);
        Assert.Throws<EegFormatException>(() => Recogniser.Load(folder["own.eegmodel"], OfFeature(new Weighted([1, 3]))));
    }

    [Fact]
    public void What_cannot_be_seen_is_warned_of_until_the_part_states_its_identity()
    {
        StudyResult unseen = Stored(OfFeature(new Noisy(seed: 1))).StoredIn(folder["unseen"]).Run();
        StudyResult stated = Stored(OfFeature(new StatedNoisy(1))).Run();

        Assert.Contains(unseen.Warnings, warning => warning.Contains("cannot see random of Noisy"));
        Assert.DoesNotContain(stated.Warnings, warning => warning.Contains("cannot see"));
        Assert.Contains("holds another study", Assert.Throws<EegException>(() => Stored(OfFeature(new StatedNoisy(2))).Run()).Message);
    }

    [Fact]
    public void A_value_counts_in_whatever_holds_it()
    {
        Func<float, object>[] holders =
        [
            value => new List<float> { 1, value },
            value => new HashSet<float> { value },
            value => new Dictionary<string, float[]> { ["gains"] = [value] },
            value => new float[,] { { 1, value } },
            value => (ReadOnlyMemory<float>)new[] { value },
            value => ("gains", new[] { value }),
            value => new Holder(new Holder(new[] { value })),
            value => Enumerable.Repeat(value, 5000).ToArray(),
        ];
        static string Settings(object held) => OfFeature(new Holder(held)).Settings["features"];

        Assert.All(holders, holder => Assert.Equal(Settings(holder(2)), Settings(holder(2))));
        Assert.All(holders, holder => Assert.NotEqual(Settings(holder(2)), Settings(holder(3))));
    }

    private static Recipe OfFeature(IFeature feature) => Recipes.OfFeatures("own", [feature], new Knn()) with { Channels = ["Fz"] };

    private Study Stored(IRecipe recipe) => Study.Of(Data).Using(recipe).ValidatedBy(Protocol.HoldOut()).StoredIn(folder["out"]);

    private class Noisy(int seed) : IFeature
    {
        private readonly Random random = new(seed);

        public IEnumerable<FeatureValue> Measure(Recording window)
        {
            lock (random)
                return [new("noise", random.NextDouble())];
        }
    }

    private sealed class StatedNoisy(int number) : Noisy(seed: 0), IIdentifiable
    {
        public string Identity => $"number {number}";
    }

    private sealed class Holder(object held) : IFeature
    {
        public IEnumerable<FeatureValue> Measure(Recording window) => [new("held", held.GetHashCode())];
    }

    private sealed record Gained : IFeature
    {
        public Gained(float gain) => Gain = gain;

        public float Gain { get; }

        public IEnumerable<FeatureValue> Measure(Recording window) => [new("level", Gain * window.Channels[0].Samples.Span[0])];
    }

    private sealed class Weighted(float[] weights) : IFeature
    {
        private readonly float[] scratch = new float[weights.Length];

        public IEnumerable<FeatureValue> Measure(Recording window)
        {
            lock (scratch)
            {
                TensorPrimitives.Multiply(window.Channels[0].Samples.Span[..weights.Length], weights, scratch);
                return [new("level", scratch.Sum())];
            }
        }
    }
}
