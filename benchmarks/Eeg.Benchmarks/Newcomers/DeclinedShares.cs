using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Testing;

namespace Eeg.Benchmarks;

/// <summary>The share of 6 s windows that are declined: by a recogniser of other people, and by the checks that need no training.</summary>
internal static class DeclinedShares
{
    private const double Window = 6;

    // What is declined does not depend on the learner, so a quick one serves.
    private static readonly Recipe Quick = Recipes.WaveletEnergy() with { Window = Window, Step = Window, Classifier = Classifier.Knn };

    public static void Print(string folder)
    {
        Console.WriteLine("data,signal,windows,with_record,without_record");
        foreach (string name in (string[])["eegmat", "stress.csv", "gameemo"])
        {
            Dataset data = Datasets.Open(Path.Combine(folder, name));
            List<(string Signal, int Windows, int WithRecord, int Without)> counts = [];
            foreach (string person in data.Subjects)
            {
                using Recogniser recogniser = Study.Of(data.Where(trial => trial.Subject != person)).Using(Quick).Train();
                Recording[] own = [.. data.Trials.Where(trial => trial.Subject == person).Select(trial => trial.Read().Signal)];
                counts.AddRange(own.Select(signal => Count("as recorded", recogniser, signal)));
                Recording brief = own[0].Pick(ChannelKind.Eeg).Crop(0, 4 * Window);
                counts.AddRange(Spoilt.Kinds.Select(kind => Count(kind.Key, recogniser, kind.Value(brief))));
            }

            foreach (var signal in counts.GroupBy(count => count.Signal))
            {
                double all = signal.Sum(count => count.Windows);
                double withRecord = signal.Sum(count => count.WithRecord) / all;
                Console.WriteLine($"{name},{signal.Key},{all},{withRecord:0.000},{signal.Sum(count => count.Without) / all:0.000}");
            }
        }

        string[] headsets = Directory.GetFiles(Path.Combine(folder, "headsets"), "*.*", SearchOption.AllDirectories);
        foreach (string file in headsets.Where(Path.HasExtension).Order())
            PrintHeadset(file);
    }

    private static (string Signal, int Windows, int WithRecord, int Without) Count(string name, Recogniser recogniser, Recording signal)
    {
        IReadOnlyList<WindowQuality> judged = signal.JudgeQuality(Window);
        int without = judged.Count(window => window.Fault is not null);
        try
        {
            return (name, judged.Count, recogniser.Predict(signal).Windows.Count(window => window.Fault is not null), without);
        }
        catch (EegException error) when (error.Message.StartsWith("No window can be used", StringComparison.Ordinal))
        {
            return (name, judged.Count, judged.Count, without);
        }
    }

    // One recording has no other people, so its first half is learned from, under made-up labels, and its second half judged.
    private static void PrintHeadset(string file)
    {
        Recording eeg = EegFile.Read(file).Pick(ChannelKind.Eeg);
        string name = Path.GetFileName(Path.GetDirectoryName(file))!;
        double quarter = eeg.Duration / 4;
        Trial Part(int index) => new("one", $"{index}", eeg.Crop(index * quarter, (index + 1) * quarter)) { Label = $"{index}" };
        try
        {
            using Recogniser recogniser = Study.Of(new Dataset(name, [Part(0), Part(1)])).Using(Quick).Train();
            var (_, windows, withRecord, without) = Count("", recogniser, eeg.Crop(2 * quarter));
            Console.WriteLine($"{name},second half,{windows},{(double)withRecord / windows:0.000},{(double)without / windows:0.000}");
        }
        catch (EegException error)
        {
            Console.WriteLine($"{name},\"{error.Message}\",0,,");
        }
    }
}
