namespace Eeg.Emotion;

/// <summary>The ensemble's calibration: it adds <see cref="EnsembleViews.Recentred"/> to each sample, and keeps the other views.</summary>
[StoredName("RecentringStep")]
internal sealed record RecentringStep([property: StoredName("Views")] EnsembleViews Views) : IStep
{
    public ITransform Fit(SampleSet samples) => new Addition(Views, new TangentSpaceStep().Fit(Views.Select(samples, Views.Covariances)));

    public ITransform Load(ModelState state) => new Addition(Views, new TangentSpaceStep().Load(state));

    private sealed class Addition(EnsembleViews views, ITransform projection) : ITransform
    {
        public SampleSet Apply(SampleSet samples)
        {
            static float[] Joined(Sample own, Sample added) => [.. own.Values.Span, .. added.Values.Span];

            SampleSet recentred = projection.Apply(views.Select(samples, views.Covariances));
            return samples.WithValues([.. samples.Zip(recentred, Joined)], [views.Recentred.End.Value]);
        }

        public void Save(ModelState state) => projection.Save(state);
    }
}
