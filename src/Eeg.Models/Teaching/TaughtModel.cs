using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>
/// A model with one person's examples, in studies and recognisers alike. Its evidence is shifted until the examples favour no class, and
/// any evidence from the examples themselves is added. All classes count alike, however many examples each has. It is immutable.
/// </summary>
internal sealed class TaughtModel
{
    /// <summary>The windows of each class that are kept, the latest.</summary>
    public const int MostExamples = 200;

    private readonly ITeachable model;
    private readonly Lazy<Lesson> lesson;

    private TaughtModel(ITeachable model, Example[] examples)
    {
        this.model = model;
        Examples = examples;
        Classes = [.. examples.Select(example => example.Label).Distinct().Order()];
        lesson = new Lazy<Lesson>(Learn);
    }

    public IReadOnlyList<Example> Examples { get; }

    /// <summary>The classes that have examples.</summary>
    public int[] Classes { get; }

    /// <summary>With fewer than two classes there is nothing to learn, and the scores stay as they were.</summary>
    public bool IsTaught => Classes.Length > 1;

    public static TaughtModel Untaught(IModel model) => new(model as ITeachable ?? new TeachableByScores(model), []);

    /// <summary>The mean of the classes' means.</summary>
    public static double[] BalancedMean(IEnumerable<(int Label, double[] Evidence)> rows)
    {
        static double[] Mean(IReadOnlyList<double[]> own) => [.. own[0].Select((_, column) => own.Average(row => row[column]))];
        return Mean([.. rows.GroupBy(row => row.Label, row => row.Evidence).Select(own => Mean([.. own]))]);
    }

    public TaughtModel With(IEnumerable<Example> later)
    {
        Example[] all = [.. Examples, .. later];
        HashSet<Example> kept = [.. all.GroupBy(example => example.Label).SelectMany(own => own.TakeLast(MostExamples))];
        return new TaughtModel(model, [.. all.Where(kept.Contains)]);
    }

    public TaughtModel Without(Func<Example, bool> isUnwanted) => new(model, [.. Examples.Where(example => !isUnwanted(example))]);

    public Reading[] Read(SampleSet samples) => model.Read(samples);

    /// <summary>The evidence from what the model learned of other people.</summary>
    public double[] EvidenceOf(Example example) => model.EvidenceOf(example.Digest);

    /// <summary>A window's scores: the mean over its samples, where each channel gives one.</summary>
    public float[] Score(Reading[] window) => Array.ConvertAll(window, Score).MeanScores();

    /// <summary>A class without examples keeps its score, and the others share what is left.</summary>
    public float[] Score(Reading reading)
    {
        if (!IsTaught)
            return reading.Scores;

        var (centre, own) = lesson.Value;
        double[] evidence = model.EvidenceOf(reading.Digest);
        TensorPrimitives.Subtract(evidence, centre, evidence);
        if (own is not null)
            TensorPrimitives.Add(evidence, own(reading.Digest), evidence);

        double left = 1 - reading.Scores.Where((_, label) => !Classes.Contains(label)).Sum();
        double[] shares = PlattScaling.Softmax(Array.ConvertAll(Classes, label => evidence[label]));
        float[] scores = [.. reading.Scores];
        foreach (var (label, share) in Classes.Zip(shares))
            scores[label] = (float)(Math.Max(0, left) * share);
        return scores;
    }

    private Lesson Learn() =>
        new(BalancedMean(Examples.Select(example => (example.Label, EvidenceOf(example)))), model.LearnFrom(Examples));

    private sealed record Lesson(double[] Centre, Func<float[], double[]>? Own);
}
