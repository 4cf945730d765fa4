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
    public static void Print(string name, int trials, double seconds)
    {
        // Sixteen simulated trials stand in for all, so that making them is not what is timed.
        Trial[] distinct = [.. new Simulation { Subjects = 1, TrialsPerSubject = 16, Duration = seconds }.Generate().Trials
            .Select(trial => new Trial(trial.Subject, trial.Id, trial.Read().Signal))];
        IRecipe recipe = Recipes.Named(name, Preset.Paper) with { Regions = null };
        IRepresentation representation = recipe.AdaptTo(DataProfile.Of(new("simulated", distinct)), []).Representation;

        var clock = Stopwatch.StartNew();
        var samples = new SampleSet[trials];
        Parallel.For(0, trials, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
            samples[index] = representation.Represent(distinct[index % distinct.Length], []));

        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{name}, {trials} simulated trials of {seconds} s: "
            + $"{samples.Sum(set => set.Count)} samples in {clock.Elapsed.TotalSeconds:0.0} s, "
                + $"{samples.Sum(set => 4L * set.Count * set.Width) / 1e6:0} MB kept, {process.PeakWorkingSet64 / 1e6:0} MB at the peak");
    }
}
