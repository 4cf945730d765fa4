using BenchmarkDotNet.Attributes;
using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>One update of a live recogniser: a second of 32 simulated channels at 256 Hz goes in, and one prediction comes out.</summary>
[MemoryDiagnoser]
public class LiveBenchmarks
{
    private const double Rate = 256;

    private LiveRecogniser live = null!;
    private float[][] seconds = [];
    private int next;

    [Params("tangent-space", "connectivity-cnn")]
    public string Recipe { get; set; } = "tangent-space";

    public static void PrintMemory()
    {
        var benchmark = new LiveBenchmarks();
        benchmark.Start();
        for (int hour = 1; hour <= 4; hour++)
        {
            for (int second = 0; second < 3600; second++)
                benchmark.Update();
            Console.WriteLine($"After {hour} h of simulated EEG: {GC.GetTotalMemory(forceFullCollection: true) / 1e6:0.00} MB in use");
        }
    }

    [GlobalSetup]
    public void Start()
    {
        Recogniser recogniser = Study.Of(new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate())
            .Using(Recipes.Named(Recipe)).Train();
        Recording recording = new Simulation { Rate = Rate, Duration = 60, Seed = 1 }.Generate()
            .Trials[0].Read().Signal.Pick(ChannelKind.Eeg);
        seconds = [.. recording.Windows(1).Select(window => window.Signal.ToArray())];
        live = recogniser.Listen([.. recording.Channels.Select(channel => channel.Name)], Rate, step: 1);
        while (live.Push(seconds[next++]).Count == 0)
        {
        }
    }

    [Benchmark]
    public string Update() =>
        live.Push(seconds[next++ % seconds.Length]).Single().Label ?? throw new InvalidOperationException("The window was not scored.");
}
