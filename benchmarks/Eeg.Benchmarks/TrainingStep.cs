using System.Diagnostics;
using Eeg.Imaging;
using Eeg.Models;

namespace Eeg.Benchmarks;

/// <summary>
/// Our side of <c>torch_peer.py</c>: one step of Adam on torchvision's ResNet-18, from random weights, on 32 pictures of noise.
/// </summary>
internal static class TrainingStep
{
    private const int Batch = 32, Side = 32, Steps = 12, Warming = 3;

    public static void Print(int size)
    {
        var random = new Random(0);
        float[] Noise() => [.. Enumerable.Range(0, Side * Side).Select(_ => random.NextSingle())];
        IEnumerable<Sample> samples =
            Enumerable.Range(0, Batch).Select(index => new Sample(Noise(), "s", $"{index}") { Label = index % 2 });
        var learner = new FineTuning
        {
            Backbone = Backbone.TorchvisionResNet18,
            RandomWeights = true,
            ImageSize = size,
            Epochs = Steps,
            Renderer = (values, rows, columns, side, rgb) =>
                MatrixImage.Render(values, rows, columns, side, ColourMap.Jet, Interpolation.Smooth, rgb),
        };

        // Each epoch is one step.
        var clock = new EpochClock();
        (learner.Fit(new SampleSet(samples, [Side, Side], ["a", "b"]), new FitContext { Progress = clock }) as IDisposable)?.Dispose();
        double[] times = [.. clock.Ends.Zip(clock.Ends.Skip(1), Stopwatch.GetElapsedTime).Skip(Warming).Select(own => own.TotalSeconds)];
        Console.WriteLine($"{times.Order().ElementAt(times.Length / 2) * 1e3:0} ms a step at {size} pixels, drawing them included");
    }

    private sealed class EpochClock : IProgress<Epoch>
    {
        public List<long> Ends { get; } = [];

        public void Report(Epoch value) => Ends.Add(Stopwatch.GetTimestamp());
    }
}
