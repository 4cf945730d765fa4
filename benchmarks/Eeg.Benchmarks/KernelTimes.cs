using System.Diagnostics;
using System.Text.Json;

namespace Eeg.Benchmarks;

/// <summary>Our side of <c>compare.sh</c>: median milliseconds of each workload, in the form that <c>baselines.py</c> prints.</summary>
internal static class KernelTimes
{
    // A study's threads go from trial to trial. Waking one for a single trial of 5 ms would time the scheduler instead.
    private const int Trials = 4;

    /// <summary>Times the workloads that are named, or else all.</summary>
    public static void Print(int threads, string[] names)
    {
        var wavelets = new CwtWorkload();
        var models = new MvarWorkload();
        var filters = new FilterWorkload();
        Dictionary<string, Func<double>> workloads = new()
        {
            ["cwt"] = () => Median(() => wavelets.Cwt(threads, Trials)) / Trials,
            ["scalogram"] = () => Median(() => wavelets.Scalogram(threads, Trials)) / Trials,
            ["connectivity"] = () => Median(() => models.Connectivity(threads)),
            ["filter"] = () => Median(() => filters.Fluent()),
            ["images"] = () => Median(wavelets.Images),
            ["scalogram-7681"] = () => Median(new CwtWorkload(7681).Columns),
            ["scalogram-8191"] = () => Median(new CwtWorkload(8191).Columns),
            ["reading"] = TimeReading,
        };
        IEnumerable<string> chosen = names.Length > 0 ? names : workloads.Keys;
        Console.WriteLine(JsonSerializer.Serialize(chosen.ToDictionary(name => name, name => workloads[name]())));
    }

    /// <summary>Writes the file that both sides read: 33 simulated channels of ten minutes at 512 Hz.</summary>
    public static void WriteEdf(string path) =>
        Data.EegFile.SaveEdf(new Data.Simulation { Duration = 600, Rate = 512, Baseline = 0 }.Generate().Trials[0].Read().Signal, path);

    private static double TimeReading()
    {
        string path = Path.GetTempFileName();
        WriteEdf(path);
        double milliseconds = Median(() => Data.EegFile.Read(path));
        File.Delete(path);
        return milliseconds;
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
