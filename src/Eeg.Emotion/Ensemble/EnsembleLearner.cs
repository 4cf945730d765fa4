namespace Eeg.Emotion;

/// <summary>Sums the evidence of the ensemble's members. All scales are learned on people held out of the training fold.</summary>
[StoredName("EnsembleLearner")]
internal sealed record EnsembleLearner(
    [property: StoredName("Views")] EnsembleViews Views,
    [property: StoredName("IsCalibrated")] bool IsCalibrated,
    [property: StoredName("GivesProbabilities")] bool GivesProbabilities) : ILearner
{
    private const float Penalty = 3;

    private EnsembleMember[] Members
    {
        get
        {
            // People differ most in the plain tangent space, which therefore needs the heaviest penalty.
            double say = IsCalibrated ? 1.0 / 6 : 1.0 / 3;
            EnsembleMember[] uncalibrated =
            [
                new EnsembleMember("tangent", Views.Covariances, 10 * Penalty, say) { IsProjected = true },
                new EnsembleMember("shares", Views.Shares, Penalty, say),
                new EnsembleMember("whitened", Views.Whitened, Penalty, say),
            ];
            return IsCalibrated ? [.. uncalibrated, new EnsembleMember("recentred", Views.Recentred, Penalty, Say: 0.5)] : uncalibrated;
        }
    }

    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        context ??= new FitContext();
        int[] present = [.. training.Select(sample => sample.Label).Distinct().Order()];
        if (present is [] or [Sample.Unlabelled, ..])
            throw new EegException("There are no labelled samples to learn from.");

        int[] labels = [.. training.Select(sample => Array.IndexOf(present, sample.Label))];
        LabelledOrigin[] origins = [.. training.Zip(labels, (sample, label) => new LabelledOrigin(sample.Subject, sample.Trial, label))];
        var folds = InnerFolds.Of(origins);
        var fitted = Array.ConvertAll(Members, member =>
            member.Fit(Views.Select(training, member.View), labels, folds, context.CancellationToken));

        PlattScaling scaling = GivesProbabilities ? PlattFit.Unproven(present.Length) : PlattScaling.None(present.Length);
        if (GivesProbabilities && folds.Length > 0)
        {
            LabelledOrigin[] tested = [.. folds.SelectMany(fold => fold.Test).Select(place => origins[place])];
            scaling = new PlattFit(Sum(fitted.Select(member => member.HeldOut)), tested).Best();
        }

        return new Model(Views, [.. fitted.Select(member => member.Member)], training.Classes.Count, present, scaling)
        {
            Report = folds.Length == 0 && GivesProbabilities ? new FitReport([], [InnerFolds.NoneWarning]) : FitReport.Empty,
        };
    }

    public IModel Load(ModelState state)
    {
        int classes = state.Get<int>("classes", length: 1)[0];
        int[] present = state.Get<int>("present");
        if (present.Length == 0 || present.Any(label => label < 0 || label >= classes))
            throw new InvalidDataException("The stored model's 'present' holds an impossible value.");

        EnsembleMember.Fitted[] members = Array.ConvertAll(Members, member => member.Load(state.Part(member.Name), present.Length));
        var scaling = new PlattScaling(state.Get<double>("factor", length: 1)[0], state.Get<double>("offsets", present.Length));
        return new Model(Views, members, classes, present, scaling);
    }

    private static double[][] Sum(IEnumerable<IEnumerable<double[]>> byMember) => [.. byMember.Aggregate((sums, member) =>
        sums.Zip(member, (sum, row) => sum.Zip(row, (first, second) => first + second).ToArray()))];

    private sealed class Model(EnsembleViews views, EnsembleMember.Fitted[] members, int classes, int[] present, PlattScaling scaling)
        : IModel
    {
        public FitReport Report { get; init; } = FitReport.Empty;

        public float[][] Predict(SampleSet samples) =>
            Array.ConvertAll(Sum(members.Select(member => member.EvidenceFor(samples, views))), Scores);

        public void Save(ModelState state)
        {
            state.Set("classes", classes);
            state.Set<int>("present", present);
            state.Set("factor", scaling.Factor);
            state.Set<double>("offsets", scaling.Offsets);
            foreach (EnsembleMember.Fitted member in members)
                member.Save(state);
        }

        private float[] Scores(double[] evidence)
        {
            float[] scores = new float[classes];
            foreach (var (label, score) in present.Zip(scaling.Apply(evidence)))
                scores[label] = (float)score;
            return scores;
        }
    }
}
