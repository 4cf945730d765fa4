using System.Diagnostics;
using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Models;

namespace Eeg.Benchmarks;

/// <summary>
/// Time and peak memory of one recipe's paper representation, on all channels of a simulated set, with every sample kept.
/// </summary>
internal static class Scale
{
    /// <summary>As many trials as DEAP has, from raw samples at 512 Hz to both papers' representations.</summary>
    public static void PrintFromRaw()
    {
        Print("scalogram-svm", trials: 1280, seconds: 60, rate: 512);
        GC.Collect();
        Print("connectivity-cnn", trials: 1280, seconds: 60, rate: 512);
    }

    public static void Print(string name, int trials, double seconds, double rate = 128)
    {
        // Sixteen simulated trials stand in for all, so that making them is not what is timed.
        var simulation = new Simulation { Subjects = 1, TrialsPerSubject = 16, Duration = seconds, Rate = rate };
        Trial[] distinct = [.. simulation.Generate().Trials.Select(trial => new Trial(trial.Subject, trial.Id, trial.Read().Signal))];
        IRecipe recipe = Recipes.Named(name, Preset.Paper) with { Regions = null };
        IRepresentation representation = recipe.AdaptTo(DataProfile.Of(new("simulated", distinct)), []).Representation;

        var clock = Stopwatch.StartNew();
        var samples = new SampleSet[trials];
        Parallel.For(0, trials, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
            samples[index] = representation.Represent(distinct[index % distinct.Length], []));

        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{name}, {trials} simulated trials of {seconds} s at {rate} Hz: "
            + $"{samples.Sum(set => set.Count)} samples in {clock.Elapsed.TotalSeconds:0.0} s, "
                + $"{samples.Sum(set => 4L * set.Count * set.Width) / 1e6:0} MB kept, {process.PeakWorkingSet64 / 1e6:0} MB at the peak");
    }
}
