using System.Diagnostics;
using Eeg.Data;

namespace Eeg.Benchmarks;

/// <summary>Times ICA on ten minutes of <c>stress</c>, which <c>ica_peer.py</c> then gives to MNE.</summary>
internal static class IcaTimes
{
    public static void Print(string folder, string output)
    {
        // Nobody has ten minutes, so two people's five are laid end to end.
        Recording[] parts = [.. Datasets.Open(Path.Combine(folder, "stress.csv")).Trials.Take(24)
            .Select(trial => trial.Read().Signal.HighPass(1))];
        Channel Joined(Channel like) => like.WithSamples(parts.SelectMany(part => part[like.Name].Samples.ToArray()).ToArray());
        var eeg = new Recording(parts[0].Channels.Select(Joined));
        eeg.SaveCsv(output);

        foreach (int seed in Enumerable.Range(0, 5))
        {
            long start = Stopwatch.GetTimestamp();
            IndependentComponents found = new Ica { Iterations = 1000, Seed = seed }.Fit(eeg);
            Console.WriteLine($"{eeg}, seed {seed}: {Stopwatch.GetElapsedTime(start).TotalSeconds:0.00} s, {found.Iterations} steps");
        }
    }
}
