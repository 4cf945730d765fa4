using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>
/// <c>tangent-space</c>: each window's covariance in several bands, mapped to the tangent space, into logistic regression.
/// </summary>
public sealed record TangentSpaceRecipe : Recipe
{
    internal TangentSpaceRecipe(Preset preset)
        : base("tangent-space", preset)
    {
        Window = 6;
        Step = 2;
    }

    /// <summary>The bands that each get a covariance matrix; by default 1-4, 4-8, 8-13, 13-25 and 25-45 Hz.</summary>
    public IReadOnlyList<Band> Bands
    {
        get;
        init => field = Ensure.SomeItems(value);
    } = [new Band(1, 4), Band.Theta, Band.Alpha, Band.Beta, Band.Gamma];

    /// <summary>
    /// Whether the tangent point is each person's own mean covariance, which is the default, or that of the training fold.
    /// </summary>
    [Learning]
    public Calibration Calibration { get; init; } = Calibration.PerSubject;

    /// <summary>The inverse strength of the regression's penalty.</summary>
    [Learning]
    public double C { get; init => field = Ensure.Positive(value); } = 0.01;

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    internal override IStep? CalibrationStep => Calibration == Calibration.None ? null : new TangentSpaceStep();

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        int channels = windowed.Signal.Channels.Count;
        return windowed.Samples([Bands.Count, channels, channels], window => Covariances(window.Signal));
    }

    internal override ILearner MakeLearner()
    {
        ILearner regression = new Standardise().Then(new LogisticRegression { C = C });
        return Calibration == Calibration.None ? new TangentSpaceStep().Then(regression) : regression;
    }

    private float[] Covariances(Recording window)
    {
        var key = (Channels: window.Channels.Count, window.Length, window.Rate, string.Join(" ", Bands));
        BandCovariancePlan plan = PlanCache.GetOrBuild(key, () => new BandCovariancePlan(key.Channels, key.Length, key.Rate, Bands));
        double[] covariances = new double[plan.ValuesPerWindow];
        plan.Compute(window.ToArray(), covariances);
        return Array.ConvertAll(covariances, value => (float)value);
    }
}
