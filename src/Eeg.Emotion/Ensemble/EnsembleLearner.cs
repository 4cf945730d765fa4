using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>Sums the evidence of the ensemble's members. All scales are learned on people held out of the training fold.</summary>
[StoredName("EnsembleLearner")]
internal sealed record EnsembleLearner(
    [property: StoredName("Views")] EnsembleViews Views,
    [property: StoredName("IsCalibrated")] bool IsCalibrated,
    [property: StoredName("GivesProbabilities")] bool GivesProbabilities) : ILearner, IStatesItsMemory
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
        int[] testedPlaces = [.. folds.SelectMany(fold => fold.Test)];
        Rehearsal[] rehearsals = Rehearsal.Of(origins, testedPlaces);
        var fitted = OnSharedTables(training, (member, features, table) =>
            member.Fit(features, table, labels, folds, rehearsals, context.CancellationToken));

        double[][] heldOutEvidence = Sum(Array.ConvertAll(fitted, member => member.HeldOut));
        PlattScaling scaling = FitScaling(heldOutEvidence, Array.ConvertAll(testedPlaces, place => origins[place]), present.Length);

        double[][] personalEvidence = Sum(Array.ConvertAll(fitted, member => member.Rehearsed));
        Dictionary<int, double[]> heldOutByPlace = testedPlaces.Zip(heldOutEvidence).ToDictionary();
        var teaching = TeachingWeights.Learn(TeachingWeights.Usual(scaling), origins, rehearsals, heldOutByPlace, personalEvidence);

        return new EnsembleModel(Views, [.. fitted.Select(member => member.Member)], training.Classes.Count, present, scaling, teaching)
        {
            Report = folds.Length == 0 && GivesProbabilities ? new FitReport([], [InnerFolds.NoneWarning]) : FitReport.Empty,
        };
    }

    // The members are fitted in turn.
    public double BytesOfAFit(double samples) => sizeof(float) * samples * (Views.Whitened.End.Value - Views.Whitened.Start.Value);

    public IModel Load(ModelState state)
    {
        int classes = state.Get<int>("classes", length: 1)[0];
        int[] present = state.GetIndices("present", classes);
        Stored.Require(present.Length > 0, "present");

        EnsembleMember.Fitted[] members = Array.ConvertAll(Members, member => member.Load(state.Part(member.Name), present.Length));
        var scaling = PlattScaling.Load(state, present.Length);
        return new EnsembleModel(Views, members, classes, present, scaling, TeachingWeights.Load(state, scaling));
    }

    /// <summary>For each sample, the evidence of all members together.</summary>
    private static double[][] Sum(double[][][] byMember)
    {
        double[][] sums = Array.ConvertAll(byMember[0], row => new double[row.Length]);
        foreach (double[][] member in byMember)
        {
            foreach (var (sum, row) in sums.Zip(member))
                TensorPrimitives.Add(sum, row, sum);
        }

        return sums;
    }

    /// <summary>Members of one width take turns at one table, since the system must clear each new one.</summary>
    private T[] OnSharedTables<T>(SampleSet training, Func<EnsembleMember, SampleSet, FloatTable, T> fit)
    {
        var views = Members.Select((member, place) => (Member: member, Place: place, Features: Views.Select(training, member.View)));
        var results = new T[Members.Length];
        foreach (var alike in views.GroupBy(own => own.Member.WidthFor(own.Features)))
        {
            using var table = new FloatTable(training.Count, alike.Key);
            foreach (var (member, place, features) in alike)
                results[place] = fit(member, features, table);
        }

        return results;
    }

    private PlattScaling FitScaling(double[][] heldOutEvidence, LabelledOrigin[] tested, int classes)
    {
        if (!GivesProbabilities)
            return PlattScaling.None(classes);
        return tested.Length == 0 ? PlattFit.Unproven(classes) : new PlattFit(heldOutEvidence, tested).Best();
    }
}
