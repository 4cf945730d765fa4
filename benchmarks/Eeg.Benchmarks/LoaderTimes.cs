using System.Diagnostics;
using Eeg.Data;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>The time to open data sets and read every trial as a study does. <c>DOTNET_PROCESSOR_COUNT</c> sets the threads.</summary>
internal static class LoaderTimes
{
    public static void Print(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            double[] seconds = [.. Enumerable.Range(0, 3).Select(_ => Load(path)).Order()];
            Console.WriteLine($"{path}: {seconds[1]:0.000} s on {Environment.ProcessorCount} threads");
        }
    }

    private static double Load(string path)
    {
        var clock = Stopwatch.StartNew();
        DataProfile.Of(Datasets.Open(path));
        return clock.Elapsed.TotalSeconds;
    }
}
