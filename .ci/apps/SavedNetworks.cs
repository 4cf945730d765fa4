using System.Diagnostics;
using System.Text.Json;
using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Models;
using Eeg.Signal;

// Built into one app with libtorch, which trains and records its scores, and one with Eeg.Models.Onnx, which must give the same.
internal static class SavedNetworks
{
    private static readonly Recording Newcomer = new Simulation { Seed = 7, Duration = 12 }.Generate().Trials[0].Read().Signal;

    public static int Run(string[] args) => args switch
    {
        ["train", string folder, string fixtures] => Train(folder, fixtures),
        ["compare", string folder] => Compare(folder),
        ["time", string model] => Time(model),
        _ => 2,
    };

    private static int Train(string folder, string fixtures)
    {
        Study study = Study.Of(new Simulation { Subjects = 2, TrialsPerSubject = 4, Duration = 8 }.Generate());
        foreach (var (name, recipe) in Networks())
        {
            using Recogniser trained = study.Using(recipe with { Channels = ["F3", "F4", "P3"] }).Train();
            trained.Save(Path.Combine(folder, $"{name}.eegmodel"));
            if (Recipes.Names.Contains(name))
                trained.ExportOnnx(Path.Combine(folder, $"{name}.onnx"));
        }

        foreach (string stored in Directory.GetFiles(fixtures, "*.eegmodel", SearchOption.AllDirectories))
        {
            string kind = Path.GetFileName(Path.GetDirectoryName(stored))!;
            if (kind is not ("format-1-labels" or "format-1-runs" or "format-2-cases" or "format-2-parts"))
                File.Copy(stored, Path.Combine(folder, $"{kind}-{Path.GetFileName(stored)}"));
        }

        var scores = Directory.GetFiles(folder, "*.eegmodel").ToDictionary(path => Path.GetFileName(path), ScoresOf);
        File.WriteAllText(Path.Combine(folder, "scores.json"), JsonSerializer.Serialize(scores));
        return 0;
    }

    private static IEnumerable<(string Name, Recipe Recipe)> Networks()
    {
        foreach (NetworkRecipe recipe in Recipes.Names.Select(name => Recipes.Named(name)).OfType<NetworkRecipe>())
        {
            NetworkRecipe brief = recipe with { Epochs = 1, SamplesPerEpoch = 16 };
            yield return (recipe.Name, brief is ImageRecipe images ? images with { ImageSize = 32 } : brief);
        }

        yield return ("spectral-dnn", Recipes.SpectralDnn() with { Epochs = 3 });

        // Random weights, but for the included backbone. VGG-19's dense layers would add 500 MB, and are of AlexNet's kind.
        foreach (Backbone backbone in Enum.GetValues<Backbone>())
        {
            int size = backbone switch { Backbone.AlexNet or Backbone.ResNet50 => 63, Backbone.InceptionV3 => 75, _ => 32 };
            yield return ($"{backbone}", Recipes.ConnectivityCnn() with
            {
                Backbone = backbone,
                RandomWeights = backbone != Backbone.ResNet18,
                ImageSize = size,
                Head = backbone == Backbone.Vgg19 ? Head.Svm : Head.Softmax,
                Tap = backbone == Backbone.Vgg19 ? "pool5" : null,
                FrozenThrough = backbone == Backbone.AlexNet ? backbone.Taps(size)[^1].Name : null,
                Epochs = backbone == Backbone.Vgg19 ? 0 : 1,
                SamplesPerEpoch = 8,
            });
        }
    }

    private static int Compare(string folder)
    {
        var expected = JsonSerializer.Deserialize<Dictionary<string, float[]>>(File.ReadAllText(Path.Combine(folder, "scores.json")))!;
        var (worst, difference) = expected
            .Select(model => (model.Key, Difference: Difference(model.Key, model.Value, ScoresOf(Path.Combine(folder, model.Key)))))
            .MaxBy(model => model.Difference);
        Console.WriteLine($"{expected.Count} recognisers differ from Torch by at most {difference:E1} ({worst}), offline and live.");
        return difference <= 1e-4 ? 0 : 1;
    }

    private static float Difference(string name, float[] onTorch, float[] here)
    {
        if (onTorch.Length != here.Length)
            throw new InvalidOperationException($"{name} scores other windows than it does on Torch.");

        // Some stored classical models are that sure.
        bool isSaturated = onTorch.All(score => score is < 0.01f or > 0.99f);
        if (isSaturated && !name.StartsWith("format", StringComparison.Ordinal))
            throw new InvalidOperationException($"The scores of {name} are all so near 0 or 1 that a fault would not show.");
        return onTorch.Zip(here, (first, second) => Math.Abs(first - second)).Max();
    }

    private static float[] ScoresOf(string path)
    {
        using Recogniser loaded = Recogniser.Load(path);
        Recogniser recogniser = loaded.WithoutQualityChecks();
        IEnumerable<Prediction> live = loaded.Recipe.RemoveEyes == EyeRemoval.None ? Listen(recogniser).Push(Samples(0, 12)) : [];
        return [.. recogniser.Predict(Newcomer).Windows.Concat(live).SelectMany(prediction => prediction.Scores.Values)];
    }

    private static int Time(string model)
    {
        float[][] seconds = [.. Enumerable.Range(0, 12).Select(second => Samples(second, 1))];
        var clock = Stopwatch.StartNew();
        using Recogniser loaded = Recogniser.Load(model);
        LiveRecogniser live = Listen(loaded.WithoutQualityChecks());
        int pushed = 0;
        bool Push() => live.Push(seconds[pushed++ % seconds.Length]).Any(prediction => prediction.Fault is null);
        while (!Push())
            continue;
        double first = clock.Elapsed.TotalSeconds;

        double Update()
        {
            clock.Restart();
            return Push() ? clock.Elapsed.TotalMilliseconds : double.NaN;
        }

        double[] updates = [.. Enumerable.Range(0, 301).Select(_ => Update()).Order()];
        Console.WriteLine($"{loaded.Recipe.Name}: {first:0.00} s from Load to the first prediction, then {updates[150]:0.0} ms an update");
        return 0;
    }

    private static LiveRecogniser Listen(Recogniser recogniser) =>
        recogniser.Listen([.. Newcomer.Channels.Select(channel => channel.Name)], Newcomer.Rate, step: 1);

    private static float[] Samples(int start, int seconds) => Newcomer.Crop(start, start + seconds).ToArray();
}
