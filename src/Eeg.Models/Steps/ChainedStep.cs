namespace Eeg.Models;

internal sealed record ChainedStep(IStep First, IStep Second) : IStep
{
    public ITransform Fit(SampleSet samples) => First.Fit(samples).Extend(first => new Transform(first, Second.Fit(first.Apply(samples))));

    public ITransform Load(ModelState state) =>
        First.Load(state.Part("first")).Extend(first => new Transform(first, Second.Load(state.Part("second"))));

    public override string ToString() => $"{First} then {Second}";

    private sealed class Transform(ITransform first, ITransform second) : ITransform, IDisposable
    {
        public SampleSet Apply(SampleSet samples) => second.Apply(first.Apply(samples));

        public void Save(ModelState state)
        {
            first.Save(state.Part("first"));
            second.Save(state.Part("second"));
        }

        public void Dispose()
        {
            (first as IDisposable)?.Dispose();
            (second as IDisposable)?.Dispose();
        }
    }
}
