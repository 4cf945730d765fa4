namespace Eeg.Models;

[StoredName("ChainedLearner")]
internal sealed record ChainedLearner([property: StoredName("Step")] IStep Step, [property: StoredName("Learner")] ILearner Learner)
    : ILearner
{
    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(training);
        training.RequireLabels();
        context?.CancellationToken.ThrowIfCancellationRequested();
        if (Step is Standardise && Learner is LogisticRegression regression)
        {
            var (scaling, model) = regression.FitStandardised(training, context);
            return new Model(scaling, model);
        }

        return Step.Fit(training.WithoutLabels()).HandTo(transform =>
            new Model(transform, Learner.Fit(transform.Apply(training), context)));
    }

    public void EnsureReady() => Learner.EnsureReady();

    public IModel Load(ModelState state) =>
        Step.Load(state.Part("step")).HandTo(transform => new Model(transform, Learner.Load(state.Part("model"))));

    public override string ToString() => $"{Step} then {Learner}";

    private sealed class Model(ITransform transform, IModel model) : IModel, IOnnxPart, IDisposable
    {
        public FitReport Report => model.Report;

        public float[][] Predict(SampleSet samples) => model.Predict(transform.Apply(samples));

        public void Save(ModelState state)
        {
            transform.Save(state.Part("step"));
            model.Save(state.Part("model"));
        }

        public void WriteTo(OnnxGraph graph)
        {
            graph.Append(transform);
            graph.Append(model);
        }

        public void Dispose()
        {
            transform.DisposeIfNeeded();
            model.DisposeIfNeeded();
        }
    }
}
