namespace Eeg.Emotion;

/// <summary>What a recogniser takes from a new person to calibrate on. It is to a recogniser what a method is to a study.</summary>
internal abstract class CalibrationBasis(TrainedState trained, IStep step)
{
    public IStep Step => step;

    /// <summary>The fewest seconds that can serve.</summary>
    public abstract double FewestSeconds { get; }

    /// <summary>What to expect if the person only sits still; null if that is how it was validated.</summary>
    public virtual string? WarningOfRestAlone => null;

    protected TrainedState Trained => trained;

    /// <exception cref="EegException">The recipe uses no calibration.</exception>
    public static CalibrationBasis Of(TrainedState trained) => trained.Settled.Recipe.CalibrationStep switch
    {
        null => throw new EegException($"This {trained.Settled.Recipe.Name} recogniser was trained without calibration, so it takes none."),
        RestCalibration onRest => new Rest(trained, onRest),
        var step => new AllStates(trained, step),
    };

    /// <summary>What a study would calibrate on, of the recordings that a person set aside for that and those that they teach.</summary>
    public abstract Recording[] ChooseFrom(Recording[] setAside, IReadOnlyList<Lesson> lessons);

    /// <summary>As much of what was given as it looks at.</summary>
    public virtual IEnumerable<Recording> Used(IEnumerable<Recording> given) => given;

    /// <summary>The samples of the good part.</summary>
    /// <exception cref="EegException">Too little is good.</exception>
    public abstract SampleSet Represent(Recording[] used, Scrutiny scrutiny, ICollection<string> warnings);

    private sealed class Rest(TrainedState trained, RestCalibration onRest) : CalibrationBasis(trained, onRest)
    {
        private readonly RestCalibration calibration = onRest;

        public override double FewestSeconds => Trained.Window;

        public override Recording[] ChooseFrom(Recording[] setAside, IReadOnlyList<Lesson> lessons) =>
            setAside.Length > 0 ? setAside : [.. lessons.Select(lesson => lesson.Baseline).OfType<Recording>()];

        public override IEnumerable<Recording> Used(IEnumerable<Recording> given) => calibration.Used(given);

        public override SampleSet Represent(Recording[] used, Scrutiny scrutiny, ICollection<string> warnings) =>
            calibration.Represent(used, scrutiny, Trained.Window, warnings);
    }

    private sealed class AllStates(TrainedState trained, IStep step) : CalibrationBasis(trained, step)
    {
        public override double FewestSeconds => Trained.Window + Stride;

        public override string WarningOfRestAlone =>
            "It was validated with calibration on all states, so expect less with rest alone. Train with calibration=rest.";

        private double Stride => Trained.Settled.Recipe.Step ?? Trained.Window;

        public override Recording[] ChooseFrom(Recording[] setAside, IReadOnlyList<Lesson> lessons) =>
            lessons.Count > 0 ? [.. lessons.Select(lesson => lesson.Signal)] : setAside;

        public override SampleSet Represent(Recording[] used, Scrutiny scrutiny, ICollection<string> warnings)
        {
            WindowedSignal[] cut = [.. used.Select(raw => Trained.Cut(raw, scrutiny, warnings))];

            // The recipe's own limit on swings holds in a study too, so it is no reason to record again.
            var tally = new GoodPart();
            foreach (JudgedWindow window in cut.SelectMany(own => own.AllWindows).Where(window => !window.Verdict.IsRejected))
                tally.Add(Stride, window.Verdict);
            if (scrutiny.Gate is not null)
                tally.EnsureMostIsGood();
            tally.Warn(warnings);

            Recipe recipe = Trained.Settled.Recipe;
            SampleSet[] parts = [.. cut.Where(own => own.Windows.Count > 0).Select(own => own.Encode(recipe, warnings: []))];
            double length = Trained.Window;
            if (parts.Sum(part => part.Count) < 2)
                throw new EegException(Invariant($"Calibration needs at least two windows of {length:0.###} s. Record for longer."));

            CalibrationOptions.WarnIfShort(used.Sum(raw => raw.Duration), warnings);
            return new SampleSet(parts.SelectMany(part => part), parts[0].Shape, classes: [], parts[0].FeatureNames);
        }
    }
}
