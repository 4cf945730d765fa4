using System.Diagnostics;
using System.Text.Json;

namespace Eeg.Benchmarks;

/// <summary>Our side of <c>compare.sh</c>: median milliseconds of each workload, in the form that <c>baselines.py</c> prints.</summary>
internal static class KernelTimes
{
    // A study's threads go from trial to trial. Waking one for a single trial of 5 ms would time the scheduler instead.
    private const int Trials = 4;

    public static void Print(int threads)
    {
        var wavelets = new CwtWorkload();
        var models = new MvarWorkload();
        Console.WriteLine(JsonSerializer.Serialize(new
        {
            threads,
            cwt = Median(() => wavelets.Cwt(threads, Trials)) / Trials,
            scalogram = Median(() => wavelets.Scalogram(threads, Trials)) / Trials,
            connectivity = Median(() => models.Connectivity(threads)),
        }));
    }

    private static double Median(Action work)
    {
        // The runtime compiles hot code again in the background, which would take a core from the measurement.
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 0.8;)
            work();
        return Enumerable.Range(0, 21).Select(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }).Order().ElementAt(10);
    }
}
