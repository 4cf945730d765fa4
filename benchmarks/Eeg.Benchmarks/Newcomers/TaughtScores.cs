using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>What teaching gains a new person on SAM 40, and how often it seems to where labels are dealt by a coin.</summary>
internal static class TaughtScores
{
    private const string FourElectrodes = "Fp1+Fp2+T7+T8";

    public static void Print(string folder)
    {
        Dataset two = NewcomerData.RelaxAgainstArithmetic(folder).TaughtOnRun1(folder);
        Console.WriteLine("data,recipe,channels,nothing,rest,taught,low,high,calibration_error,concerns,warned,warned_if_swapped");
        foreach (string channels in (string[])["all", FourElectrodes, "muse", "insight", "cyton", "crown", "unicorn", "epoc"])
            Print("two tasks", two, Recipes.Ensemble().With("channels", channels));
        Print("two tasks", two, Recipes.TangentSpace() with { Calibration = Calibration.Rest, Probabilities = true });
        Print("four tasks", NewcomerData.FourTasks(folder).TaughtOnRun1(folder), Recipes.Ensemble());
    }

    public static void PrintWithCoin(string folder, int studies)
    {
        const int People = 8;
        static Trial InMemory(Trial trial) => new(trial.Subject, trial.Id, trial.Read().Signal.Pick(FourElectrodes.Split('+')));
        var people = Datasets.Open(Path.Combine(folder, "stress.csv")).Trials.Select(InMemory).GroupBy(trial => trial.Subject).ToArray();
        StudyResult Run(int seed)
        {
            var random = new Random(seed);
            random.Shuffle(people);
            Trial Tossed(Trial trial) => trial with { Label = random.Next(2) == 0 ? "heads" : "tails" };
            var data = new Dataset("coin", people.Take(People).SelectMany(own => own).Select(Tossed));
            return Study.Of(data).Using(Recipes.Ensemble()).TaughtOnFirst(1 + (seed % 2)).WithSeed(seed).Run();
        }

        StudyResult[] results = [.. Enumerable.Range(0, studies).Select(Run)];
        int above = results.Count(result => result.Chance.IsAboveChance);
        int green = results.Count(result => result.Chance.IsAboveChance && result.Concerns.Count == 0);
        Console.WriteLine("studies,above_chance,green,balanced,calibration_error");
        Console.WriteLine($"{studies},{above},{green},{results.Average(result => result.Chance.Observed):0.000},"
            + $"{results.Average(result => result.PerSample.CalibrationError):0.000}");
    }

    private static void Print(string task, Dataset data, Recipe recipe)
    {
        static int Warned(StudyResult result) => result.Warnings.Count(text => text.Contains("swapped", StringComparison.Ordinal));

        StudyResult nothing = Study.Of(data with { Teaching = [] }).Using(recipe.With("calibration", "none")).Run();
        StudyResult taught = Study.Of(data).Using(recipe).Run();
        Trial Swapped(Trial trial) =>
            trial with { Label = trial.Label switch { "relax" => "arithmetic", "arithmetic" => "relax", var other => other } };
        StudyResult swapped = Study.Of(data with { Teaching = [.. data.Teaching.Select(Swapped)] }).Using(recipe).Run();

        Interval range = taught.PerSample.BalancedAccuracyInterval!.Value;
        Console.WriteLine($"{task},{recipe.Name},{recipe.Settings["channels"]},{nothing.SampleAccuracy:0.000},"
            + $"{taught.AccuracyByTeaching[0]:0.000},{taught.SampleAccuracy:0.000},{range.Low:0.00},{range.High:0.00},"
            + $"{taught.PerSample.CalibrationError:0.000},{string.Join("+", taught.Concerns.Select(concern => concern.Kind))},"
            + $"{Warned(taught)},{Warned(swapped)}");
    }
}
