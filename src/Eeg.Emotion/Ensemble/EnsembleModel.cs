using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>The fitted ensemble. A sample's digest is the standardised features of each member, one after another.</summary>
/// <param name="views">Where the views lie in a sample.</param>
/// <param name="members">Its members.</param>
/// <param name="classes">The number of classes.</param>
/// <param name="present">Those that training held, which are the ones that members know.</param>
/// <param name="scaling">What makes probabilities of the members' evidence.</param>
/// <param name="teaching">What takes its place once it is taught.</param>
internal sealed class EnsembleModel(
    EnsembleViews views, EnsembleMember.Fitted[] members, int classes, int[] present, PlattScaling scaling, TeachingWeights teaching)
    : IModel, ITeachable
{
    private readonly Range[] parts = PartsOf(members);

    public FitReport Report { get; init; } = FitReport.Empty;

    public float[][] Predict(SampleSet samples) =>
        [.. samples.InPieces().SelectMany(piece => Array.ConvertAll(Read(piece), reading => reading.Scores))];

    public Reading[] Read(SampleSet samples)
    {
        float[][] digests = [.. samples.Select(_ => new float[parts[^1].End.Value])];
        foreach (var (member, part) in members.Zip(parts))
        {
            foreach (var (features, digest) in member.FeaturesOf(samples, views).Zip(digests))
                features.Values.Span.CopyTo(digest.AsSpan(part));
        }

        return Array.ConvertAll(digests, digest => new Reading(scaling.Apply(SumOfMembers(digest), present, classes), digest));
    }

    public double[] EvidenceOf(float[] digest)
    {
        double[] evidence = new double[classes];
        foreach (var (label, value) in present.Zip(SumOfMembers(digest)))
            evidence[label] = teaching.Group * value;
        return evidence;
    }

    public Func<float[], double[]> LearnFrom(IReadOnlyList<Example> examples)
    {
        int[] labels = [.. examples.Select(example => example.Label)];
        PersonalRidge RidgeOf(EnsembleMember.Fitted member, Range part) =>
            new([.. examples.Select(example => example.Digest.AsMemory(part))], labels, classes, teaching.Own * member.Say);

        PersonalRidge[] ridges = [.. members.Zip(parts, RidgeOf)];
        return digest =>
        {
            double[] evidence = new double[classes];
            foreach (var (ridge, part) in ridges.Zip(parts))
                ridge.AddEvidence(digest.AsSpan(part), evidence);
            return evidence;
        };
    }

    public void Save(ModelState state)
    {
        state.Set("classes", classes);
        state.Set<int>("present", present);
        scaling.Save(state);
        teaching.Save(state);
        foreach (EnsembleMember.Fitted member in members)
            member.Save(state);
    }

    private static Range[] PartsOf(EnsembleMember.Fitted[] members)
    {
        int StartOf(int index) => members.Take(index).Sum(member => member.Width);
        return [.. members.Select((_, index) => StartOf(index)..StartOf(index + 1))];
    }

    private double[] SumOfMembers(float[] digest)
    {
        double[] sum = new double[present.Length];
        foreach (var (member, part) in members.Zip(parts))
            TensorPrimitives.Add(sum, member.EvidenceFor(digest.AsSpan(part)), sum);
        return sum;
    }
}
