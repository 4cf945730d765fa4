namespace Eeg.Data.Tests;

/// <summary>The code in docs/data.md, kept here so that it compiles.</summary>
internal static class DocExamples
{
    public static void Recordings()
    {
        Recording whole = EegFile.Read("s01.bdf");
        Recording part = EegFile.Read("s01.bdf", new() { Channels = ["F3", "F4"], Start = 120, Duration = 60 });
        Recording matrix = EegFile.Read("trial.npy", new() { Rate = 128, ChannelNames = ["Fz", "Cz", "Pz"] });

        part.SaveEdf("frontal.edf");
        part.SaveCsv("frontal.csv");
    }

    public static void Account()
    {
        foreach (FilePart part in EegFile.Inspect("export.csv").Parts)
            Console.WriteLine($"{part.Name}: {part.TakenFor}, since {part.Why}");
    }

    public static void TablesAndEpochs()
    {
        Dataset table = Datasets.Open("everyone.csv", new ReadOptions { Rate = 128, ClassColumn = "feeling" });
        Dataset epochs = Datasets.Open("epochs");
    }

    public static void DataSets()
    {
        Dataset dataset = Datasets.Open("downloads/deap");
        foreach (SkippedTrial skipped in dataset.Skipped)
            Console.WriteLine($"{skipped.Subject} {skipped.Id}: {skipped.Reason}");

        var (signal, baseline) = dataset.Trials[0].Read();
    }

    public static void Events()
    {
        var happy = new EventCut("S 1") { Start = 1, Duration = 60, Baseline = 3, Label = "happy" };
        Dataset cut = Datasets.FromEvents(EegFile.Read("s01.vhdr"), "s01", happy, new EventCut("rest") { Until = "stop" });
    }

    public static void BidsFolders()
    {
        Dataset music = Bids.Open("downloads/ds002721", new() { Events = ["788"], Duration = 12, Baseline = 2, Label = "task" });
        Dataset stress = Bids.Open("downloads/stress", new() { Tasks = ["arithmetic", "stroop"], Rating = "stress", Scale = 10 });
        Recording one = Bids.Read("downloads/stress/sub-01/eeg/sub-01_task-relax_run-1_eeg.edf");
    }

    public static void Simulated()
    {
        Dataset frontal = new Simulation { Subjects = 10, EffectRegions = [Region.Frontal], Seed = 1 }.Generate();
        Dataset noise = new Simulation { Effect = 0 }.Generate();
    }
}
