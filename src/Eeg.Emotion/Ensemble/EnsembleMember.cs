using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>One view of the ensemble, standardised, into a ridge regression for each class against the others.</summary>
/// <param name="Name">What its file calls it.</param>
/// <param name="View">Its part of a sample.</param>
/// <param name="Penalty">The ridge penalty, for each of its features.</param>
/// <param name="Say">Its share of the evidence.</param>
internal sealed record EnsembleMember(string Name, Range View, float Penalty, double Say)
{
    /// <summary>Whether its view is covariances, which are first mapped to the tangent space at the training fold's mean.</summary>
    public bool IsProjected { get; init; }

    private IStep[] Steps => IsProjected ? [new TangentSpaceStep(), new Standardise()] : [new Standardise()];

    /// <param name="features">Its view of the training samples.</param>
    /// <param name="table">Room for those, which have <see cref="WidthFor"/> values once prepared.</param>
    /// <param name="labels">Their classes, numbered from 0 without gaps.</param>
    /// <param name="folds">The inner folds.</param>
    /// <param name="rehearsals">The teaching to try.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <returns>The member, and its evidence for each sample that the folds test and that the rehearsals test, in their order.</returns>
    public (Fitted Member, double[][] HeldOut, double[][] Rehearsed) Fit(
        SampleSet features, FloatTable table, int[] labels, (int[] Training, int[] Test)[] folds, Rehearsal[] rehearsals,
        CancellationToken cancellationToken)
    {
        ITransform[] transforms = Prepare(features, table, cancellationToken);

        int[] all = [.. Enumerable.Range(0, labels.Length)];
        float[][][] weightsByFit = Regress(table, labels, [all, .. folds.Select(fold => fold.Training)], cancellationToken);
        float[][] weights = weightsByFit[0];

        double[][] EvidenceFor(int[] places, float[][] own) => Array.ConvertAll(places, place => Evidence(own, table[place]));
        double[][] heldOut = [.. folds.SelectMany((fold, index) => EvidenceFor(fold.Test, weightsByFit[index + 1]))];

        // A wide view fits its own samples far better than new ones, so the views are put on one scale by what they did not learn from.
        double spread = RootMeanSquare(folds.Length > 0 ? heldOut : EvidenceFor(all, weights));
        double scale = spread > 0 ? Say / spread : 0;
        foreach (double[] row in heldOut)
            TensorPrimitives.Multiply(row, scale, row);
        foreach (float[] row in weights)
            TensorPrimitives.Multiply(row, (float)scale, row);

        double[][][] rehearsed = InParallel.Map(rehearsals, rehearsal => Rehearse(rehearsal, table, labels), cancellationToken);
        return (new Fitted(this, transforms, weights), heldOut, [.. rehearsed.SelectMany(rows => rows)]);
    }

    public int WidthFor(SampleSet features) => IsProjected ? TangentProjection.WidthFor(features.Shape) : features.Width;

    public Fitted Load(ModelState state, int classes)
    {
        ITransform[] transforms = [.. Steps.Select((step, index) => step.Load(state.Part(Invariant($"step{index}"))))];
        float[][] weights = [.. Enumerable.Range(0, classes).Select(own => state.Get<float>(Invariant($"weights{own}")))];
        return new Fitted(this, transforms, weights);
    }

    private static double RootMeanSquare(double[][] rows) => Math.Sqrt(rows.SelectMany(row => row).Average(value => value * value));

    private static double[] Evidence(float[][] weights, ReadOnlySpan<float> features)
    {
        double[] evidence = new double[weights.Length];
        for (int own = 0; own < weights.Length; own++)
            evidence[own] = TensorPrimitives.Dot(weights[own], features);
        return evidence;
    }

    private double[][] Rehearse(Rehearsal rehearsal, FloatTable features, int[] labels)
    {
        int classes = labels.Max() + 1;
        ReadOnlyMemory<float>[] rows = Array.ConvertAll(rehearsal.Teaching, place => features.Rows[place]);
        var ridge = new PersonalRidge(rows, Array.ConvertAll(rehearsal.Teaching, place => labels[place]), classes, Say);
        return Array.ConvertAll(rehearsal.Test, place =>
        {
            double[] evidence = new double[classes];
            ridge.AddEvidence(features[place], evidence);
            return evidence;
        });
    }

    /// <summary>Fits the steps, and leaves what they make of the features in the table.</summary>
    private ITransform[] Prepare(SampleSet features, FloatTable table, CancellationToken cancellationToken)
    {
        if (!IsProjected)
        {
            table.ForEachRow(row => IStoredValues.Copy(features[row].Values, table[row]), cancellationToken);
            return [Standardise.InPlace(table, cancellationToken)];
        }

        var projection = TangentProjection.AtMeanOf(features, cancellationToken);
        projection.Project(features, (row, vector) => vector.CopyTo(table[row]), cancellationToken);
        return [projection, Standardise.InPlace(table, cancellationToken)];
    }

    /// <summary>For each set of places, the weights of each class.</summary>
    private float[][][] Regress(FloatTable features, int[] labels, int[][] placesByFit, CancellationToken cancellationToken)
    {
        float?[] Targets(int[] places, int own)
        {
            float share = (float)places.Count(place => labels[place] == own) / places.Length;
            float?[] targets = new float?[labels.Length];
            foreach (int place in places)
                targets[place] = (labels[place] == own ? 1 : 0) - share;
            return targets;
        }

        // The targets of all classes sum to 0, and so do their weights.
        float[][] WithLast(float[][] weights)
        {
            float[] last = new float[features.Width];
            foreach (float[] own in weights)
                TensorPrimitives.Subtract(last, own, last);
            return [.. weights, last];
        }

        int free = labels.Max();
        float?[][] all = [.. placesByFit.SelectMany(places => Enumerable.Range(0, free).Select(own => Targets(places, own)))];
        float[][] solved = free == 0 ? [] : Ridge.Solve(features, all, Penalty * features.Width, cancellationToken);
        return [.. placesByFit.Select((_, fit) => WithLast(solved[(fit * free)..((fit + 1) * free)]))];
    }

    public sealed class Fitted(EnsembleMember member, IReadOnlyList<ITransform> transforms, float[][] weights)
    {
        public int Width => weights[0].Length;

        public double Say => member.Say;

        public double[] EvidenceFor(ReadOnlySpan<float> features) => Evidence(weights, features);

        public SampleSet FeaturesOf(SampleSet samples, EnsembleViews views)
        {
            SampleSet features = views.Select(samples, member.View);
            foreach (ITransform transform in transforms)
                features = transform.Apply(features);
            return features;
        }

        public void Save(ModelState whole)
        {
            ModelState state = whole.Part(member.Name);
            foreach (var (index, transform) in transforms.Index())
                transform.Save(state.Part(Invariant($"step{index}")));
            foreach (var (own, row) in weights.Index())
                state.Set<float>(Invariant($"weights{own}"), row);
        }
    }
}
