using System.Diagnostics;
using System.Text.Json;
using Eeg.Data;

namespace Eeg.Benchmarks;

/// <summary>Our side of <c>compare.sh</c>: median milliseconds of each workload, in the form that <c>baselines.py</c> prints.</summary>
internal static class KernelTimes
{
    // A study's threads go from trial to trial. Waking one for a single trial of 5 ms would time the scheduler instead.
    private const int Trials = 4;

    // The workloads take turns, so that a drift of the machine's speed leaves their ratios alone.
    private const int Turns = 7, CallsInATurn = 3;

    /// <summary>Times the workloads that are named, or else all.</summary>
    public static void Print(int threads, string[] names)
    {
        string edf = Path.GetTempFileName();
        WriteEdf(edf);
        var (wavelets, models, filters) = (new CwtWorkload(), new MvarWorkload(), new FilterWorkload());
        Workload[] all =
        [
            new("cwt", () => wavelets.Cwt(threads, Trials), Trials),
            new("scalogram", () => wavelets.Scalogram(threads, Trials), Trials),
            new("connectivity", () => models.Connectivity(threads)),
            new("filter", () => filters.Fluent()),
            new("images", wavelets.Images),
            new("scalogram-7681", new CwtWorkload(7681).Columns),
            new("scalogram-8191", new CwtWorkload(8191).Columns),
            new("reading", () => EegFile.Read(edf)),
        ];
        Workload[] chosen = [.. all.Where(workload => names.Length == 0 || names.Contains(workload.Name))];

        // The runtime compiles hot code again in the background, which would take a core from the measurement.
        Array.ForEach(chosen, workload => workload.RunFor(seconds: 0.6));
        for (int turn = 0; turn < Turns; turn++)
            Array.ForEach(chosen, workload => workload.Measure(CallsInATurn));
        File.Delete(edf);
        Console.WriteLine(JsonSerializer.Serialize(chosen.ToDictionary(workload => workload.Name, workload => workload.Median)));
    }

    /// <summary>Writes the file that both sides read: 33 simulated channels of ten minutes at 512 Hz.</summary>
    public static void WriteEdf(string path) =>
        new Simulation { Duration = 600, Rate = 512, Baseline = 0 }.Generate().Trials[0].Read().Signal.SaveEdf(path);

    private sealed record Workload(string Name, Action Work, int Repeats = 1)
    {
        private readonly List<double> milliseconds = [];

        public double Median => milliseconds.Order().ElementAt(milliseconds.Count / 2);

        public void RunFor(double seconds)
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
                Work();
        }

        public void Measure(int calls)
        {
            for (int call = 0; call < calls; call++)
            {
                long start = Stopwatch.GetTimestamp();
                Work();
                milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds / Repeats);
            }
        }
    }
}
