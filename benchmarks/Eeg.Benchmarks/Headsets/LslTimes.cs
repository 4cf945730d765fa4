using System.Diagnostics;
using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Lsl;

namespace Eeg.Benchmarks;

/// <summary>Simulated EEG of 32 channels at 500 Hz, through liblsl to a live <c>ensemble</c>.</summary>
internal static class LslTimes
{
    private const double Rate = 500;
    private const int ChunkLength = 5;

    /// <summary>From the push of the sample that completes a prediction, the filters' delay after its window, to that prediction.</summary>
    public static void PrintLatency(double seconds)
    {
        List<double> milliseconds = [];
        Run(seconds, speed: 1, step: 0.25, latestPush => milliseconds.Add(1000 * (LslStream.Now - latestPush)));
        double[] sorted = [.. milliseconds.Order()];
        Console.WriteLine($"predictions,median_ms,p99_ms,most_ms\n{sorted.Length},{sorted[sorted.Length / 2]:0.0},"
            + $"{sorted[(int)(0.99 * sorted.Length)]:0.0},{sorted[^1]:0.0}");
    }

    public static void PrintMemory(double minutes, double speed)
    {
        Console.WriteLine("minutes,managed_mb,process_mb");
        int count = 0;
        Run(60 * minutes, speed, step: 2, _ =>
        {
            if (++count % 150 == 0)
            {
                Console.WriteLine(
                    $"{count / 30},{GC.GetTotalMemory(forceFullCollection: true) / 1e6:0.0},{Environment.WorkingSet / 1e6:0}");
            }
        });
    }

    private static void Run(double seconds, double speed, double step, Action<double> take)
    {
        if (System.Net.NetworkInformation.NetworkInterface.GetAllNetworkInterfaces().Length > 1)
            throw new InvalidOperationException("This opens a stream to the network. Run it through .ci/on-loopback.sh.");

        using Recogniser recogniser = Study.Of(new Simulation { Subjects = 3 }.Generate()).Using(Recipes.Ensemble()).Train();
        Recording eeg =
            new Simulation { Rate = Rate, Duration = 60, Seed = 1 }.Generate().Trials[0].Read().Signal.Pick(recogniser.Channels);
        using LslOutlet outlet = LslOutlet.OfSignal("benchmark", eeg.Channels);
        using LslSignal signal = LslStream.Find("benchmark").Open(new LslOptions { Duration = seconds, Patience = 10 });
        LiveRecogniser live = recogniser.Listen(signal.ChannelNames, signal.Rate, step);
        double[] pushedAt = new double[(int)(seconds * Rate / ChunkLength) + 1];
        double start = LslStream.Now;
        var sender = new Thread(() => Send(outlet, eeg, pushedAt, start, speed));
        sender.Start();

        foreach (SampleChunk chunk in signal.ReadAsync().ToBlockingEnumerable())
        {
            foreach (Prediction prediction in live.Push(chunk))
            {
                if (prediction.Fault is not null)
                    throw new InvalidOperationException(prediction.ToString());

                // A prediction can come a little before the stated delay is over.
                double needed = Math.Min(prediction.Time.End + live.Delay - (1 / Rate), chunk.Stamps.Span[^1]);
                take(pushedAt[(int)Math.Round((needed - start) * Rate) / ChunkLength]);
            }
        }

        sender.Join();
        Console.WriteLine($"dropped_s,{signal.DroppedSeconds}");
    }

    private static void Send(LslOutlet outlet, Recording eeg, double[] pushedAt, double start, double speed)
    {
        float[][] chunks = [.. eeg.Windows(ChunkLength / Rate).Select(chunk => chunk.Signal.ToArray())];
        var clock = Stopwatch.StartNew();
        for (int index = 0; index < pushedAt.Length; index++)
        {
            double due = (index + 1) * ChunkLength / Rate / speed;
            if (due > clock.Elapsed.TotalSeconds + 0.001)
                Thread.Sleep(TimeSpan.FromSeconds(Math.Max(0, due - clock.Elapsed.TotalSeconds)));
            pushedAt[index] = LslStream.Now;
            outlet.Send(SampleChunk.ByChannel(chunks[index % chunks.Length]).At(start + (index * ChunkLength / Rate)));
        }
    }
}
