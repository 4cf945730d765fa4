using Eeg.Models;

namespace Workbench;

internal static class DeviceCommand
{
    // A GPU rounds its convolutions to ten bits.
    private const double MostDifference = 0.02;

    public static Command Create(CancellationToken stop)
    {
        var command = new Command("check-device", "Trains each network for a few steps on the device and on the CPU, and compares them.");
        command.SetAction(parsed =>
        {
            Device chosen = parsed.GetValue(CommonOptions.Device);
            string name = Devices.Current;
            Messages.Result(name.StartsWith("the CPU", StringComparison.Ordinal)
                ? $"The device is {name}, so this compares the CPU with itself, and says nothing of any GPU."
                : $"Comparing {name} with the CPU, on simulated EEG and from the same weights.");

            Dataset data = new Simulation { Subjects = 1, TrialsPerSubject = 4, Duration = 8 }.Generate();
            bool allAgree = true;
            foreach (var (network, recipe) in Networks())
            {
                float[] there = Scores(recipe, data, chosen, stop), onTheCpu = Scores(recipe, data, Device.Cpu, stop);
                double difference = there.Zip(onTheCpu, (first, second) => Math.Abs(first - second)).Max();
                allAgree &= difference <= MostDifference;
                Messages.Result($"{(difference <= MostDifference ? "ok    " : "DIFFER")} {network,-22} scores differ by {difference:G2}");
            }

            return allAgree ? 0 : 1;
        });
        return command;
    }

    private static IEnumerable<(string Name, Recipe Recipe)> Networks()
    {
        foreach (NetworkRecipe recipe in Recipes.Names.Select(name => Recipes.Named(name)).OfType<NetworkRecipe>())
            yield return (recipe.Name, recipe with { Epochs = 1, SamplesPerEpoch = 8, BatchSize = 4, ValidationShare = 0 });
        yield return ("spectral-dnn", Recipes.SpectralDnn() with { Epochs = 2 });

        ConnectivityRecipe brief = Recipes.ConnectivityCnn() with { Epochs = 1, SamplesPerEpoch = 8, BatchSize = 4, LearningRate = 1e-6 };

        // These differ in their layers, so random weights serve.
        foreach (Backbone backbone in (Backbone[])[Backbone.AlexNet, Backbone.Vgg19, Backbone.ResNet50, Backbone.InceptionV3])
            yield return ($"{backbone}, at random", brief with { Backbone = backbone, RandomWeights = true });
    }

    private static float[] Scores(Recipe recipe, Dataset data, Device device, CancellationToken stop)
    {
        Devices.Use(device);
        using Recogniser trained = Study.Of(data).LabelledBy(EmotionScheme.Valence).Using(recipe).Train(cancellationToken: stop);
        var (signal, baseline) = data.Trials[0].Read();
        Recogniser ready = trained.NeedsBaseline ? trained.WithBaseline(baseline!) : trained;
        return [.. ready.WithoutQualityChecks().Predict(signal, stop).Windows.SelectMany(window => window.Scores.Values)];
    }
}
