using System.Diagnostics;
using Eeg.Emotion;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>What a new person gets, with each held out in turn.</summary>
internal static class NewcomerScores
{
    public static void Print(string folder)
    {
        EnsembleRecipe ensemble = Recipes.Ensemble();
        TangentSpaceRecipe tangent = Recipes.TangentSpace() with { Calibration = Calibration.Rest };
        (string Name, Recipe Recipe)[] recipes =
        [
            ("ensemble", ensemble),
            ("ensemble calibration=none", ensemble with { Calibration = Calibration.None }),
            ("ensemble calibration-seconds=8", ensemble with { CalibrationSeconds = 8 }),
            ("ensemble calibration-seconds=16", ensemble with { CalibrationSeconds = 16 }),
            ("ensemble probabilities=false", ensemble with { Probabilities = false }),
            ("tangent-space calibration=rest", tangent),
            ("tangent-space calibration=rest probabilities=true", tangent with { Probabilities = true }),
            ("entropy-svm calibration=rest", Recipes.EntropySvm() with { Calibration = Calibration.Rest, Window = 6 }),
            ("dgcnn", Recipes.Dgcnn() with { Window = 6 }),
        ];

        Console.WriteLine("data,recipe,windows,balanced,low,high,trials,above_chance,calibration_error,concerns,controls,seconds,peak_gb");
        foreach (var (name, recipe) in recipes)
            Print("stress", NewcomerData.RelaxAgainstArithmetic(folder), name, recipe);
        foreach (var (name, recipe) in recipes)
            Print("eegmat", NewcomerData.Eegmat(folder), name, recipe);
        Print("four tasks", NewcomerData.FourTasks(folder), "ensemble", ensemble);
        Print("four tasks", NewcomerData.FourTasks(folder), "ensemble calibration=none", ensemble with { Calibration = Calibration.None });
        Print("self-rated", NewcomerData.SelfRatedStress(folder), "ensemble", ensemble with { ClassWeights = ClassWeights.Balanced });
    }

    private static void Print(string task, Dataset data, string name, Recipe recipe)
    {
        long start = Stopwatch.GetTimestamp();
        StudyResult result = Study.Of(data).Using(recipe).Run();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;

        Metrics windows = result.PerSample;
        Interval range = windows.BalancedAccuracyInterval!.Value;
        string concerns = string.Join("+", result.Concerns.Select(concern => concern.Kind));
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{task},{name},{result.SampleAccuracy:0.000},{windows.Pooled.BalancedAccuracy:0.000},{range.Low:0.00},"
            + $"{range.High:0.00},{result.TrialAccuracy:0.000},{result.Chance.IsAboveChance},{windows.CalibrationError:0.000},"
            + $"{concerns},{string.Join("+", result.Controls)},{seconds:0.0},{process.PeakWorkingSet64 / 1e9:0.00}");
    }
}
