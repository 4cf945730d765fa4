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
    public IReadOnlyList<Band> Bands { get; init => field = Ensure.SomeItems(value); } = BandCovariances.UsualBands;

    /// <summary>
    /// Whether the tangent point is the mean covariance of each person's trials, which is the default, of their rest,
    /// or of the training fold.
    /// </summary>
    [Learning]
    public Calibration Calibration { get; init => field = Ensure.Defined(value); } = Calibration.PerSubject;

    /// <summary>How much of each person's rest to calibrate on, from its start; null for all of it.</summary>
    [Learning]
    [Unset("all")]
    public double? CalibrationSeconds { get; init => field = Ensure.Positive(value); }

    /// <summary>The inverse strength of the regression's penalty.</summary>
    [Learning]
    public double C { get; init => field = Ensure.Positive(value); } = 0.01;

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    internal override CalibrationOptions CalibrationOptions => new(Calibration, CalibrationSeconds, new TangentSpaceStep());

    internal override bool HasClassicalLearner => true;

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        string[] channels = [.. windowed.Signal.Channels.Select(channel => channel.Name)];
        int[] shape = [Bands.Count, channels.Length, channels.Length];
        return windowed.Samples(shape, window => BandCovariances.Of(window.Signal, Bands), BandCovariances.Names(channels, Bands));
    }

    internal override ILearner MakeLearner()
    {
        ILearner regression = new Standardise().Then(new LogisticRegression { C = C });
        return CalibrationStep is null ? new TangentSpaceStep().Then(regression) : regression;
    }
}
