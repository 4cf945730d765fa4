namespace Eeg.Signal;

/// <summary>
/// Indices of valence and arousal from frontal band power, named like <c>frontal.hayfa.valence</c>. F3 and F4 are needed.
/// AF3, AF4 and Fz are used where the window has them; <see cref="Omissions"/> says what is done without.
/// </summary>
public sealed record FrontalAsymmetry : IFeature
{
    /// <summary>The indices of valence to give; by default all four. Al-Nafjan et al. (2017) keep Hayfa's.</summary>
    public IReadOnlyList<AsymmetryIndex> Valence { get; init => field = [.. value.Distinct()]; } = Enum.GetValues<AsymmetryIndex>();

    /// <summary>The indices of arousal to give; by default all four. Al-Nafjan et al. (2017) keep Vamvakousis's.</summary>
    public IReadOnlyList<AsymmetryIndex> Arousal { get; init => field = [.. value.Distinct()]; } = Enum.GetValues<AsymmetryIndex>();

    /// <summary>The alpha band; by default 7-15 Hz, as in that paper's Table I.</summary>
    public Band Alpha { get; init; } = new(7, 15);

    /// <summary>The beta band; by default 16-31 Hz, as in that paper's Table I.</summary>
    public Band Beta { get; init; } = new(16, 31);

    /// <inheritdoc cref="BandPower.Segment"/>
    public double Segment { get; init; } = 1;

    /// <summary>Whether the recording has F3 and F4, without which nothing can be measured.</summary>
    public static bool CanMeasure(Recording recording) => Has(recording, "F3", "F4");

    /// <summary>A sentence for each thing that the chosen indices must do without in this recording; none if it has all they use.</summary>
    public IReadOnlyList<string> Omissions(Recording recording)
    {
        if (!CanMeasure(recording))
            return ["Frontal asymmetry cannot be measured, since the recording lacks F3 or F4."];
        List<string> omissions = [];
        if (UsesAnteriorPair && !Has(recording, "AF3", "AF4"))
            omissions.Add("Frontal asymmetry takes F3 and F4 alone for left and right, since the recording lacks AF3 or AF4.");
        if (UsesMidline && !Has(recording, "Fz"))
            omissions.Add("Vamvakousis's arousal takes the mean power of F3 and F4 for Fz, which the recording lacks.");
        return omissions;
    }

    /// <inheritdoc/>
    public IEnumerable<FeatureValue> Measure(Recording window)
    {
        Measuring.RequireUnbroken(window);
        Powers At(string electrode)
        {
            Spectrum spectrum = window[electrode].EnsureVaries().Welch(Segment);
            return new(spectrum.Power(Alpha), spectrum.Power(Beta));
        }

        Powers f3 = At("F3"), f4 = At("F4");
        var (left, right) = UsesAnteriorPair && Has(window, "AF3", "AF4") ? (f3.MeanWith(At("AF3")), f4.MeanWith(At("AF4"))) : (f3, f4);
        Powers front = UsesMidline && Has(window, "Fz") ? At("Fz") : f3.MeanWith(f4), all = left.MeanWith(right);
        (double Valence, double Arousal) Pair(AsymmetryIndex index) => index switch
        {
            AsymmetryIndex.Vamvakousis => (left.BetaOverAlpha - right.BetaOverAlpha, Math.Log2(front.BetaOverAlpha)),
            AsymmetryIndex.Kirke => (Math.Log(left.Alpha / right.Alpha), -Math.Log(left.Alpha * right.Alpha)),
            AsymmetryIndex.Hayfa => ((1 / f4.BetaOverAlpha) - (1 / f3.BetaOverAlpha), 1 / all.BetaOverAlpha),
            AsymmetryIndex.Ramirez => (f4.Alpha - f3.Beta, all.BetaOverAlpha),
            _ => throw new ArgumentException($"{index} is no index of frontal asymmetry."),
        };

        return
        [
            .. Valence.Select(index => Named(index, "valence", Pair(index).Valence)),
            .. Arousal.Select(index => Named(index, "arousal", Pair(index).Arousal)),
        ];
    }

    /// <summary>
    /// How well each index, measured over whole trials, follows people's own ratings. Each person's values are first stretched to
    /// span the rating scale. This describes the data: it uses every trial, and is no test on held-out people.
    /// </summary>
    /// <exception cref="EegException">A trial has no ratings, or a person's ratings or values never vary.</exception>
    public IReadOnlyList<RatingAgreement> CompareWithRatings(IEnumerable<Trial> trials)
    {
        var measured = trials.Select(trial => (
            trial.Subject,
            Ratings: trial.Ratings ?? throw new EegException($"There are no ratings for {trial}. Leave out the trials that lack them."),
            Values: Measure(trial.Read().Signal).ToArray())).ToArray();
        if (measured.Length == 0)
            throw new EegException("There are no trials to compare with ratings.");
        return [.. measured[0].Values.Select((feature, index) => RatingAgreement.Of(feature.Name, measured.Select(trial => (
            trial.Subject, trial.Values[index].Value,
            index < Valence.Count ? trial.Ratings.Valence : trial.Ratings.Arousal, trial.Ratings.Maximum))))];
    }

    private bool UsesMidline => Arousal.Contains(AsymmetryIndex.Vamvakousis);

    private bool UsesAnteriorPair =>
        Valence.Any(index => index is AsymmetryIndex.Vamvakousis or AsymmetryIndex.Kirke)
            || Arousal.Any(index => index != AsymmetryIndex.Vamvakousis);

    private static bool Has(Recording recording, params string[] electrodes) => electrodes.All(name => recording.Find(name) is not null);

    private static FeatureValue Named(AsymmetryIndex index, string scale, double value) =>
        Measuring.Finite($"frontal.{index.ToString().ToLowerInvariant()}.{scale}", value);

    private readonly record struct Powers(double Alpha, double Beta)
    {
        public double BetaOverAlpha => Beta / Alpha;

        public Powers MeanWith(Powers other) => new((Alpha + other.Alpha) / 2, (Beta + other.Beta) / 2);
    }
}
