using Eeg.Models;

namespace Workbench;

internal static class WeightsCommand
{
    public static Command Create(CancellationToken stop)
    {
        var names = new Argument<string[]>("NAME")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "alexnet, vgg19, resnet50, inception-v3 or torchvision-resnet18.",
        };
        var mirror = new Option<string>("--from") { HelpName = "URL", Description = "A mirror of torchvision's folder of files." };
        var command = new Command("weights", "Downloads a backbone's published weights, where recipes then find them.") { names, mirror };
        command.SetAction(parsed =>
        {
            Backbone[] backbones = Array.ConvertAll(parsed.GetRequiredValue(names), Parse);
            Uri? from = null;
            if (parsed.GetValue(mirror) is { } address && !Uri.TryCreate(address, UriKind.Absolute, out from))
                throw new ArgumentException($"--from needs an address that begins with https:// or http://, and {address} does not.");
            Messages.Note(PublishedWeights.Terms);
            foreach (Backbone backbone in backbones)
            {
                string path = ProgressDisplay.While(progress => PublishedWeights.Download(backbone, from, new InMegabytes(progress), stop));
                Messages.Result($"The weights of {backbone} are in {path}");
            }
        });
        return command;
    }

    // The recipe's setting reads the same names, and lists them in its error.
    private static Backbone Parse(string name) => ((ImageRecipe)Recipes.ConnectivityCnn().With("backbone", name)).Backbone;

    private sealed class InMegabytes(IProgress<StudyProgress> progress) : IProgress<(long Done, long? Total)>
    {
        public void Report((long Done, long? Total) value) =>
            progress.Report(new StudyProgress("Megabytes", (int)(value.Done >> 20), (int)((value.Total ?? value.Done) >> 20) + 1));
    }
}
