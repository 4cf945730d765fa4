using Eeg.Data;

namespace Eeg.Benchmarks;

/// <summary>The real data sets as an app would meet them: some rest to calibrate on, and other recordings to score.</summary>
internal static class NewcomerData
{
    private const string CalibratingTrial = "relax-1";

    /// <summary>Runs 2 and 3 of all four tasks, calibrated on run 1 of relax.</summary>
    public static Dataset FourTasks(string folder)
    {
        Dataset all = Datasets.Open(Path.Combine(folder, "stress.csv"));

        // The task is the class that is wanted, so it is not given as a stimulus too.
        IEnumerable<Trial> later = all.Trials.Where(trial => !trial.Id.EndsWith("-1", StringComparison.Ordinal));
        return all with
        {
            Trials = [.. later.Select(trial => trial with { Stimulus = null })],
            Calibrations = [.. all.Trials.Where(trial => trial.Id == CalibratingTrial)],
        };
    }

    public static Dataset RelaxAgainstArithmetic(string folder) => FourTasks(folder).Where(trial => trial.Label is "relax" or "arithmetic");

    /// <summary>The same data, with run 1 of each of its tasks set aside to teach.</summary>
    public static Dataset TaughtOnRun1(this Dataset data, string folder)
    {
        HashSet<string?> classes = [.. data.Trials.Select(trial => trial.Label)];
        bool Teaches(Trial trial) => classes.Contains(trial.Label) && trial.Id.EndsWith("-1", StringComparison.Ordinal);
        IEnumerable<Trial> first = Datasets.Open(Path.Combine(folder, "stress.csv")).Trials.Where(Teaches);
        return data with { Teaching = [.. first.Select(trial => trial with { Stimulus = null })] };
    }

    /// <summary>All runs of the three rated tasks, as high where the person rated their stress above 5 of 10.</summary>
    public static Dataset SelfRatedStress(string folder)
    {
        Dataset all = Datasets.Open(Path.Combine(folder, "stress.csv"));
        IEnumerable<Trial> rated = all.Trials.Where(trial => trial.Label != "relax");
        return FourTasks(folder) with { Trials = [.. rated.Select(trial => trial with { Label = RatingOf(trial) > 5 ? "high" : "low" })] };
    }

    /// <summary>The first minute of each file, calibrated on seconds 100 to 160 of the file of rest.</summary>
    public static Dataset Eegmat(string folder)
    {
        Dataset data = Datasets.Open(Path.Combine(folder, "eegmat"));
        static Trial LaterRest(Trial trial)
        {
            TrialSource source = trial.Source! with { Time = new TimeRange(100, 60) };
            var part = new ReadOptions { Start = source.Time.Start, Duration = source.Time.Duration };
            return new Trial(trial.Subject, "later rest", () => new TrialSignals(EegFile.Read(source.File, part))) { Source = source };
        }

        return data with { Calibrations = [.. data.Trials.Where(trial => trial.Label == "rest").Select(LaterRest)] };
    }

    private static int RatingOf(Trial trial)
    {
        string[] lines = File.ReadAllLines(trial.Source!.File.Replace("_eeg.edf", "_events.tsv", StringComparison.Ordinal));
        int column = Array.IndexOf(lines[0].Split('\t'), "stress");
        return int.Parse(lines[1].Split('\t')[column], System.Globalization.CultureInfo.InvariantCulture);
    }
}
