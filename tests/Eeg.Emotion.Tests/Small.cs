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

    /// <summary>The same trials, read once.</summary>
    public static Dataset InMemory(Dataset data)
    {
        static Trial Loaded(Trial trial, TrialSignals signals) =>
            new(trial.Subject, trial.Id, () => signals) { Label = trial.Label, Ratings = trial.Ratings, Source = trial.Source };
        return data with { Trials = [.. data.Trials.Select(trial => Loaded(trial, trial.Read()))] };
    }

    /// <summary>Pushes a recording in chunks of random sizes, or all at once for <see cref="int.MaxValue"/>.</summary>
    public static Prediction[] PushAll(this LiveRecogniser live, Recording recording, int largestChunk)
    {
        var random = new Random(1);
        List<Prediction> predictions = [];
        for (int at = 0, size; at < recording.Length; at += size)
        {
            size = Math.Min(recording.Length - at, largestChunk == int.MaxValue ? largestChunk : random.Next(largestChunk + 1));
            predictions.AddRange(live.Push([.. recording.Channels.SelectMany(channel => channel.Samples.Slice(at, size).ToArray())]));
        }

        return [.. predictions];
    }

    public static float[] AllScores(this IEnumerable<Prediction> predictions) =>
        [.. predictions.SelectMany(prediction => prediction.Scores.Values)];
}
