using System.Collections.Concurrent;
using Xunit.Abstractions;

namespace Eeg.Emotion.Tests;

public class SimulatedEffectTests(ITestOutputHelper output)
{
    private static readonly ConcurrentDictionary<(double, double), Dataset> Data = [];

    [Theory]
    [MemberData(nameof(RecipeTests.All), MemberType = typeof(RecipeTests))]
    public void On_new_simulated_people_a_recipe_finds_an_effect_and_invents_none(string name)
    {
        Recipe recipe = Shrunk(Recipes.Named(name));

        // The connectivity recipe must find the effect in coupling alone, which leaves every spectrum as it is.
        StudyResult Run(double effect) => Study.Of(Simulated(effect, power: recipe is ConnectivityRecipe ? 0 : effect))
            .LabelledBy(EmotionScheme.Valence).Using(recipe).ValidatedBy(Protocol.SubjectFolds(2)).Run();

        StudyResult with = Run(1);
        StudyResult without = Run(0);
        output.WriteLine($"{with.SampleAccuracy:0.000} with the effect, {without.SampleAccuracy:0.000} without");

        // With 64 trials, chance has a standard error of at most 0.0625.
        Assert.True(with.SampleAccuracy > 0.7 && with.Chance.IsAboveChance, with.Verdict);
        Assert.True(Math.Abs(without.SampleAccuracy - 0.5) < 0.15 && !without.Chance.IsAboveChance, without.Verdict);
    }

    private static Dataset Simulated(double effect, double power) => Data.GetOrAdd((effect, power), _ =>
        Small.InMemory(new Simulation { Subjects = 8, Effect = effect, PowerEffect = power }.Generate()));

    // Fewer channels, pixels and steps keep the networks quick.
    private static Recipe Shrunk(Recipe recipe)
    {
        string[] few = ["F3", "F4", "C3", "C4", "P3", "P4"];
        return recipe switch
        {
            ScalogramRecipe scalograms => scalograms with { Channels = few, ImageSize = 32, Epochs = 1, SamplesPerEpoch = 32 },
            ConnectivityRecipe flows => flows with { Channels = few, Order = 4, Step = 6, ImageSize = 32, Epochs = 1, Head = Head.Svm },
            GridCnnRecipe grid => grid with { Window = 0.25, Step = 1, Epochs = 3, BatchSize = 16, PoolLength = 4 },
            NetworkRecipe network => network with { Channels = few, Epochs = 8, BatchSize = 16 },
            _ => recipe with { Channels = few },
        };
    }
}
