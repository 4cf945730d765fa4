using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>How much a live <c>ensemble</c> still answers, and how well, on what headsets really send.</summary>
internal static class HeadsetTroubles
{
    // An Emotiv EPOC's places, with Fp1 and Fp2 for the AF3 and AF4 that the data lacks.
    private static readonly string[] Fourteen = ["Fp1", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "Fp2"];

    private static readonly (string Folder, string[] Electrodes)[] Devices =
    [
        ("muse-lsl", ["T7", "Fp1", "Fp2", "T8"]),
        ("openbci-gui", ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"]),
    ];

    public static void Print(string folder)
    {
        Dataset stress = NewcomerData.RelaxAgainstArithmetic(folder);
        PrintTroubles(stress.Map(all => all.Pick(Fourteen)));

        Console.WriteLine("\nsignal,windows,answered,declined");
        foreach (var (device, electrodes) in Devices)
            PrintDevice(Path.Combine(folder, "headsets", device), electrodes, stress);
        foreach (string name in (string[])["horror", "gameemo"])
            PrintHeldOut(name, Datasets.Open(Path.Combine(folder, name)));
    }

    private static void PrintTroubles(Dataset data)
    {
        var answers = Trouble.All.ToDictionary(trouble => trouble, _ => new List<(string? Given, string? Actual)>());
        foreach (var (number, person) in data.Subjects.Index())
        {
            using Recogniser trained = Train(data.Where(trial => trial.Subject != person));
            Recording rest = data.Calibrations.Single(trial => trial.Subject == person).Read().Signal;
            foreach (Trouble trouble in Trouble.All)
            {
                Recording Spoil(Recording eeg) => trouble.Spoil(eeg, new Random(number));
                Recogniser chosen = trouble.Estimates ? trained.EstimatingBadElectrodes() : trained;
                Recogniser personal = chosen.CalibratedOn(trouble.SparesRest ? rest : Spoil(rest));
                foreach (Trial trial in data.Trials.Where(trial => trial.Subject == person))
                {
                    Recording eeg = Spoil(trial.Read().Signal);
                    List<Prediction> windows = trouble.Stream(personal.Listen(Fourteen, eeg.Rate), eeg);
                    answers[trouble].AddRange(windows.Select(window => (window.Label, trial.Label)));
                }
            }
        }

        Console.WriteLine("trouble,windows,answered,right,as_without_trouble");
        foreach (var (trouble, own) in answers)
        {
            double answered = own.Count(answer => answer.Given is not null);
            double right = own.Count(answer => answer.Given == answer.Actual);
            var withClean = own.Zip(answers[Trouble.All[0]]);
            double alike = withClean.Count(pair => pair.First.Given is { } given && given == pair.Second.Given);
            double[] shares = [answered / own.Count, right / answered, alike / answered];
            Console.WriteLine($"\"{trouble.Name}\",{own.Count},{string.Join(",", shares.Select(share => $"{share:0.000}"))}");
        }
    }

    // The device's electrodes take the names of the nearest that the data has.
    private static void PrintDevice(string folder, string[] electrodes, Dataset data)
    {
        Recording eeg = EegFile.Read(Directory.GetFiles(folder).Single(Path.HasExtension)).Pick(ChannelKind.Eeg);
        using Recogniser trained = Train(data.Map(all => all.Pick(electrodes)));
        List<Prediction> windows = Trouble.All[0].Stream(trained.CalibrateAndListen(electrodes, eeg.Rate), eeg);
        windows.RemoveAll(window => window.FaultKind == FaultKind.Calibrating);
        PrintKinds($"{Path.GetFileName(folder)} after calibrating", windows);
    }

    private static void PrintHeldOut(string name, Dataset data)
    {
        List<Prediction> windows = [];
        foreach (string person in data.Subjects)
        {
            using Recogniser trained = Train(data.Where(trial => trial.Subject != person));
            foreach (Trial trial in data.Trials.Where(trial => trial.Subject == person))
            {
                Recording eeg = trial.Read().Signal.Pick(trained.Channels);
                windows.AddRange(Trouble.All[0].Stream(trained.Listen(trained.Channels, eeg.Rate), eeg));
            }
        }

        PrintKinds($"held-out people of {name}", windows);
    }

    private static void PrintKinds(string signal, List<Prediction> windows)
    {
        var kinds = windows.Select(window => window.FaultKind).OfType<FaultKind>().CountBy(kind => kind);
        double answered = (double)windows.Count(window => window.Fault is null) / windows.Count;
        string declined = string.Join(" ", kinds.Select(kind => $"{kind.Key}={kind.Value}"));
        Console.WriteLine($"{signal},{windows.Count},{answered:0.000},{declined}");
    }

    private static Recogniser Train(Dataset data) => Study.Of(data).Using(Recipes.Ensemble()).Train();
}
