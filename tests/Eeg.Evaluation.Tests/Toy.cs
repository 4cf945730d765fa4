using System.Collections.Concurrent;

namespace Eeg.Evaluation.Tests;

/// <summary>Simulated trials at 1 Hz whose every instant is a sample, so that whole studies take milliseconds.</summary>
internal static class Toy
{
    public static readonly string[] Electrodes = ["Fp1", "F3", "C3", "P3", "O1"];

    /// <summary>Each trial has a fingerprint in every channel; the class shows only at P3.</summary>
    public static Dataset Data(
        int people = 6, int trials = 8, double effect = 3, int seed = 1, string[]? classes = null, string[]? electrodes = null)
    {
        var random = new Random(seed);
        (classes, electrodes) = (classes ?? ["calm", "tense"], electrodes ?? Electrodes);
        return new("toy", Enumerable.Range(0, people * trials).Select(index =>
        {
            int label = index % trials % classes.Length;
            var signal = new Recording(electrodes.Select(name =>
            {
                double level = (2 * random.NextDouble()) + (name == "P3" ? effect * label : 0);
                return new Channel(name, 1, [.. Enumerable.Range(0, 10).Select(_ => (float)(level + (0.05 * random.NextDouble())))]);
            }));
            return new Trial($"s{index / trials}", $"t{index % trials}", signal)
            {
                Label = classes[label],
                Stimulus = $"clip{index % trials}",
            };
        }))
        { IsSimulated = true, HasInertStimuli = true };
    }

    public static Study Study(ILearner? learner = null) =>
        Evaluation.Study.Of(Data()).Using(new ToyRecipe { Learner = learner ?? new Nearest() });
}

internal sealed record ToyRecipe : IRecipe
{
    public string Name => "toy";

    public string Regions { get; init; } = "all";

    public string Noise { get; init; } = "0";

    public IReadOnlyDictionary<string, string> Settings => new Dictionary<string, string> { ["regions"] = Regions, ["noise"] = Noise };

    public IRepresentation Representation => new Instants(Regions, Noise, Seen);

    public IStep? Calibration { get; init; }

    public ILearner Learner { get; init; } = new Nearest();

    public ConcurrentBag<Trial> Seen { get; } = [];

    public IRecipe With(string setting, string value) => setting switch
    {
        "regions" => this with { Regions = value },
        "noise" => this with { Noise = value },
        _ => throw new ArgumentException($"No setting {setting}."),
    };

    private sealed record Instants(string Regions, string Noise, ConcurrentBag<Trial> Seen) : IRepresentation
    {
        public string Key => $"{Regions} {Noise}";

        public SampleSet Represent(Trial trial, ICollection<string> warnings)
        {
            Seen.Add(trial);
            Recording signal = trial.Read().Signal.EnsureFinite();
            if (Regions != "all")
                signal = signal.Pick([.. Regions.Split('+').Select(name => Enum.Parse<Region>(name, ignoreCase: true))]);
            var random = new Random(Eeg.Shared.Seeds.Derive(0, $"{trial} {Noise}"));
            float[] offsets = [.. signal.Channels.Select(_ => Noise == "0" ? 0 : 20 * random.NextSingle())];
            return new(
                signal.Windows(1).Select(window =>
                    new Sample(window.Signal.ToArray().Zip(offsets, (a, b) => a + b).ToArray(), "", "-") { Time = window.Time }),
                [signal.Channels.Count],
                []);
        }
    }
}

/// <summary>One nearest neighbour, which exploits any leak to the full. It reports what each fit and prediction was given.</summary>
internal sealed record Nearest(Action<SampleSet>? OnFit = null, Action<SampleSet, SampleSet>? OnPredict = null) : ILearner
{
    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        OnFit?.Invoke(training);
        return new Model(training, OnPredict);
    }

    private sealed class Model(SampleSet training, Action<SampleSet, SampleSet>? onPredict) : IModel
    {
        public float[][] Predict(SampleSet samples)
        {
            onPredict?.Invoke(training, samples);
            return [.. samples.Select(sample =>
            {
                float[] scores = new float[training.Classes.Count];
                scores[training.MinBy(known =>
                    System.Numerics.Tensors.TensorPrimitives.Distance(known.Values.Span, sample.Values.Span))!.Label] = 1;
                return scores;
            })];
        }
    }
}
