using System.Text.Json;

namespace Eeg.Models.Tests;

/// <summary>Simulated samples of three classes, and scikit-learn's results on them.</summary>
internal static class Sklearn
{
    private const int Width = 19;

    private static readonly JsonElement Results = TestFiles.Json("sklearn.json");

    public static SampleSet Training { get; } = Read("train", "labels");

    public static SampleSet Test { get; } = Read("test", "truth");

    /// <summary>The test samples whose scores are stored.</summary>
    public static SampleSet Shown { get; } = Test.Subset(Enumerable.Range(0, 20));

    public static double[] Expected(string name) => Results.GetProperty(name).Doubles();

    public static SampleSet TwoClasses(this SampleSet samples) => samples.Subset(sample => sample.Label < 2);

    public static float[] Scores(this IModel model) => [.. model.Predict(Shown).SelectMany(row => row)];

    public static float[] Values(this SampleSet samples) => [.. samples.SelectMany(sample => sample.Values.ToArray())];

    public static double Accuracy(this IModel model, SampleSet samples) =>
        model.Predict(samples).Zip(samples).Average(pair => Array.IndexOf(pair.First, pair.First.Max()) == pair.Second.Label ? 1.0 : 0);

    public static SampleSet Set(IEnumerable<float[]> rows, Func<int, int> label)
    {
        Sample[] samples = [.. rows.Select((row, index) => new Sample(row, $"s{index % 7}", $"t{index}", label(index)))];
        return new(samples, [samples[0].Values.Length], ["a", "b", "c"]);
    }

    /// <summary>Uniform noise, shifted by the label; the labels alternate between two classes.</summary>
    public static SampleSet Noise(int count, int width, float shift, int seed)
    {
        var random = new Random(seed);
        float[] Row(int row) => [.. Enumerable.Range(0, width).Select(_ => random.NextSingle() - 0.5f + (row % 2 * shift))];
        return Set(Enumerable.Range(0, count).Select(Row), row => row % 2);
    }

    private static SampleSet Read(string eighths, string labels)
    {
        double[] classes = Expected(labels);
        return Set(Expected(eighths).Select(value => (float)value / 8).Chunk(Width), index => (int)classes[index]);
    }
}
