namespace Eeg.Emotion;

/// <summary>
/// Maps samples of [bands, channels, channels] covariances to the tangent space at their log-Euclidean mean.
/// Fitted in the training fold it is the plain method; fitted for each person it recentres them.
/// </summary>
[StoredName("TangentSpaceStep")]
internal sealed record TangentSpaceStep : IStep
{
    public ITransform Fit(SampleSet samples) => TangentProjection.AtMeanOf(samples, CancellationToken.None);

    public ITransform Load(ModelState state) => TangentProjection.Load(state);
}
