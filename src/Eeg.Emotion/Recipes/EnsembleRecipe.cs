namespace Eeg.Emotion;

/// <summary>
/// <c>ensemble</c>, the recipe for new people: half of its evidence is the tangent space at the person's own rest, and half comes from
/// three views of the same covariances that need no calibration. It gives probabilities, and needs no Torch back end.
/// </summary>
public sealed record EnsembleRecipe : Recipe
{
    internal EnsembleRecipe(Preset preset)
        : base("ensemble", preset)
    {
        Window = 6;
        Step = 2;
        Probabilities = true;
    }

    /// <summary>The bands that each get a covariance matrix, at least two; by default 1-4, 4-8, 8-13, 13-25 and 25-45 Hz.</summary>
    public IReadOnlyList<Band> Bands
    {
        get;
        init
        {
            Band[] distinct = Ensure.SomeItems(value);
            Ensure.That(distinct.Length, distinct.Length >= 2, "at least two, to compare with each other", "The number of bands");
            field = distinct;
        }
    } = BandCovariances.UsualBands;

    /// <summary>What each person is centred on; by default their rest, if everyone has some. With none, the three views decide.</summary>
    [Learning]
    public Calibration Calibration { get; init => field = Ensure.Defined(value); } = Calibration.Auto;

    /// <inheritdoc cref="TangentSpaceRecipe.CalibrationSeconds"/>
    [Learning]
    [Unset("all")]
    public double? CalibrationSeconds { get; init => field = Ensure.Positive(value); }

    internal override IReadOnlyList<Band> MeasuredBands => Bands;

    internal override CalibrationOptions CalibrationOptions => new(Calibration, CalibrationSeconds, new RecentringStep(Views));

    internal override bool LearnerGivesProbabilities => true;

    private EnsembleViews Views => new(Bands.Count, UsedChannels.Count);

    internal override bool HasClassicalLearner => true;

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        var views = new EnsembleViews(Bands.Count, windowed.Signal.Channels.Count);
        return windowed.Samples([views.Recentred.Start.Value], window => views.Encode(BandCovariances.Of(window.Signal, Bands)));
    }

    internal override ILearner MakeLearner() => new EnsembleLearner(Views, IsCalibrated: CalibrationStep is not null, Probabilities);
}
