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
    }

    private static (string Signal, int Windows, int WithRecord, int Without) Count(string name, Recogniser recogniser, Recording signal)
    {
        IReadOnlyList<WindowQuality> judged = signal.JudgeQuality(Window);

        // The recipe's filters remove hum, with or without a record.
        static bool HasFaultBesidesHum(ChannelQuality channel) => channel.Faults.Any(bad => bad.Fault != ChannelFault.Mains);
        int without = judged.Count(window => window.Channels.Any(HasFaultBesidesHum));
        try
        {
            return (name, judged.Count, recogniser.Predict(signal).Windows.Count(window => window.Fault is not null), without);
        }
        catch (EegException error) when (error.Message.StartsWith("No window can be used", StringComparison.Ordinal))
        {
            return (name, judged.Count, judged.Count, without);
        }
    }
}
