namespace Eeg.Emotion;

/// <summary>The ensemble's calibration: it adds <see cref="EnsembleViews.Recentred"/> to each sample, and keeps the other views.</summary>
[StoredName("RecentringStep")]
internal sealed record RecentringStep([property: StoredName("Views")] EnsembleViews Views) : IStep
{
    public ITransform Fit(SampleSet samples) =>
        new Addition(Views, TangentProjection.AtMeanOf(Views.Select(samples, Views.Covariances), CancellationToken.None));

    public ITransform Load(ModelState state) => new Addition(Views, TangentProjection.Load(state));

    private sealed class Addition(EnsembleViews views, TangentProjection projection) : ITransform
    {
        public SampleSet Apply(SampleSet samples)
        {
            float[][] joined = new float[samples.Count][];
            void Join(int sample, ReadOnlySpan<float> recentred)
            {
                joined[sample] = new float[views.Recentred.End.Value];
                IStoredValues.Copy(samples[sample].Values, joined[sample]);
                recentred.CopyTo(joined[sample].AsSpan(views.Recentred));
            }

            projection.Project(views.Select(samples, views.Covariances), Join, CancellationToken.None);
            return samples.WithValues(joined, [views.Recentred.End.Value]);
        }

        public void Save(ModelState state) => projection.Save(state);
    }
}
