using Eeg.Connectivity;

namespace Eeg.Emotion;

/// <summary>
/// <c>tangent-space</c>: each window's covariance in several bands, mapped to the tangent space, into logistic regression.
/// </summary>
public sealed record TangentSpaceRecipe : Recipe
{
    internal TangentSpaceRecipe(Preset preset)
        : base("tangent-space", preset) => (Window, Step) = (6, 2);

    /// <summary>The bands.</summary>
    public IReadOnlyList<Band> Bands
    {
        get;
        init => field = Valid.Some(value);
    } = [new(1, 4), Band.Theta, Band.Alpha, Band.Beta, Band.Gamma];

    /// <summary>
    /// Whether the tangent point is each person's own mean covariance, which is the default, or that of the training fold.
    /// </summary>
    [Learning]
    public Calibration Calibration { get; init; } = Calibration.PerSubject;

    /// <summary>The inverse strength of the regression's penalty.</summary>
    [Learning]
    public double C { get; init => field = Valid.Positive(value); } = 0.01;

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    internal override IStep? CalibrationStep => Calibration == Calibration.None ? null : new TangentSpaceStep();

    internal override SampleSet Encode(Prepared prepared, ICollection<string> warnings)
    {
        int channels = prepared.Signal.Channels.Count;
        return prepared.Samples([Bands.Count, channels, channels], window =>
        {
            BandCovariancePlan plan = Plans.Get(
                (channels, window.Length, window.Rate, string.Join(" ", Bands)),
                () => new BandCovariancePlan(channels, window.Length, window.Rate, Bands));
            double[] covariances = new double[plan.ValuesPerWindow];
            plan.Compute(window.ToArray(), covariances);
            return Array.ConvertAll(covariances, value => (float)value);
        });
    }

    internal override ILearner MakeLearner()
    {
        ILearner regression = new Standardise().Then(new LogisticRegression { C = C });
        return Calibration == Calibration.None ? new TangentSpaceStep().Then(regression) : regression;
    }
}
