using System.Collections.Concurrent;

namespace Eeg.Emotion.Tests;

/// <summary>A tiny recogniser of each recipe, trained once on simulated EEG.</summary>
internal static class Small
{
    private static readonly ConcurrentDictionary<string, Lazy<Recogniser>> Trained = [];

    /// <summary>Another simulated person, at another rate and with the channels in another order.</summary>
    public static Recording Newcomer { get; } = new Simulation { Seed = 7, Rate = 200, Duration = 30 }.Generate().Trials[0].Read().Signal
        .Pick("O1", "P4", "GSR", "P3", "Fz", "F4", "F3");

    public static Recogniser Of(string name) => Trained.GetOrAdd(name, _ => new(() =>
    {
        Recipe recipe = Recipes.Named(name) with { Channels = ["F3", "F4", "Fz", "P3", "P4"], Reference = Reference.Average, Notch = true };
        recipe = recipe is NetworkRecipe network ? network with { Epochs = 1, SamplesPerEpoch = 32 } : recipe;
        recipe = recipe is ImageRecipe images ? images with { ImageSize = 32, FrozenThrough = "res5b" } : recipe;
        return Study.Of(new Simulation { Subjects = 2, TrialsPerSubject = 4, Duration = 8 }.Generate()).Using(recipe).Train();
    })).Value;

    public static float[] AllScores(this IEnumerable<Prediction> predictions) =>
        [.. predictions.SelectMany(prediction => prediction.Scores.Values)];
}
