namespace Eeg.Models;

/// <summary>Turns any learner's scores into probabilities, by a scaling fitted on people held out of the training fold.</summary>
[StoredName("ProbabilityLearner")]
internal sealed record ProbabilityLearner([property: StoredName("Learner")] ILearner Learner) : ILearner
{
    // Added to a score before its logarithm is taken. Votes that can be 0 suit a large one, and a steep softmax a small one.
    private static readonly double[] Floors = [1e-1, 1e-3, 1e-8, 1e-20];

    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(training);
        training.RequireLabels();
        int[] present = [.. training.Select(sample => sample.Label).Distinct().Order()];
        LabelledOrigin OriginOf(Sample sample) => new(sample.Subject, sample.Trial, Array.IndexOf(present, sample.Label));
        var folds = InnerFolds.Of([.. training.Select(OriginOf)]);
        if (folds.Length == 0)
        {
            var unchanged = new Scaling(present, Floors[^1], PlattScaling.None(present.Length));
            return new Model(Learner.Fit(training, context), unchanged, [InnerFolds.NoneWarning]);
        }

        float[][] scores = [.. folds.SelectMany(fold => HeldOutScores(training, fold, context))];
        LabelledOrigin[] tested = [.. training.Subset(folds.SelectMany(fold => fold.Test)).Select(OriginOf)];
        var candidates = Floors.Select(floor =>
        {
            var fit = new PlattFit(Array.ConvertAll(scores, row => Evidence(row, present, floor)), tested);
            PlattScaling best = fit.Best();
            return (Scaling: new Scaling(present, floor, best), Loss: fit.Loss(best));
        });
        Scaling scaling = candidates.MinBy(candidate => candidate.Loss).Scaling;
        return new Model(Learner.Fit(training, context), scaling, warnings: []);
    }

    public void EnsureReady() => Learner.EnsureReady();

    public IModel Load(ModelState state)
    {
        int[] present = state.GetIndices("present", state.GetCount("classes"));
        double floor = state.GetFinite<double>("floor", length: 1)[0];
        Stored.Require(floor > 0, "floor");
        var platt = PlattScaling.Load(state, present.Length);
        return new Model(Learner.Load(state.Part("model")), new Scaling(present, floor, platt), warnings: []);
    }

    public override string ToString() => $"{Learner} with probabilities";

    private static double[] Evidence(float[] scores, int[] present, double floor) =>
        Array.ConvertAll(present, label => Math.Log(Math.Max(0, scores[label]) + floor));

    private float[][] HeldOutScores(SampleSet samples, (int[] Training, int[] Test) fold, FitContext? context)
    {
        IModel model = Learner.Fit(samples.Subset(fold.Training), context is null ? null : context with { Progress = null });
        using var owned = model as IDisposable;
        return model.Predict(samples.Subset(fold.Test).WithoutLabels());
    }

    private sealed record Scaling(int[] Present, double Floor, PlattScaling Platt)
    {
        public float[] Apply(float[] scores) => Platt.Apply(Evidence(scores, Present, Floor), Present, scores.Length);

        public void WriteTo(OnnxGraph graph)
        {
            var (scores, shape) = graph.Latest!.Value;
            string labels = graph.Constant<long>([.. Present.Select(label => (long)label)], Present.Length);
            string own = graph.Cast<double>(graph.Add("Gather", [scores, labels], ("axis", 1)));
            string evidence = graph.Add("Log", [graph.Add("Add", [own, graph.Constant([Floor])])]);
            string scaled = graph.Add("Mul", [evidence, graph.Constant([Platt.Factor])]);
            string logits = graph.Add("Add", [scaled, graph.Constant<double>(Platt.Offsets, Present.Length)]);
            graph.AppendScores(graph.Cast<float>(logits), Present, classes: shape[0]);
        }
    }

    private sealed class Model(IModel model, Scaling scaling, string[] warnings) : IModel, IOnnxPart, IDisposable
    {
        public FitReport Report => model.Report with { Warnings = [.. model.Report.Warnings, .. warnings] };

        public float[][] Predict(SampleSet samples) => Array.ConvertAll(model.Predict(samples), scaling.Apply);

        public void Save(ModelState state)
        {
            state.Set("floor", scaling.Floor);
            scaling.Platt.Save(state);
            state.Set("classes", scaling.Present[^1] + 1);
            state.Set<int>("present", scaling.Present);
            model.Save(state.Part("model"));
        }

        public void WriteTo(OnnxGraph graph)
        {
            graph.Append(model);
            scaling.WriteTo(graph);
        }

        public void Dispose() => model.DisposeIfNeeded();
    }
}
