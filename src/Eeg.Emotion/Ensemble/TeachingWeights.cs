using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>What the two kinds of evidence are multiplied by once the ensemble is taught, so that its scores stay probabilities.</summary>
/// <param name="Group">For what it learned of other people.</param>
/// <param name="Own">For what it learns from the person's examples.</param>
internal sealed record TeachingWeights(double Group, double Own)
{
    private const double PriorVariance = 0.25;
    private const double LargestStep = 0.5;
    private const int Steps = 12;

    /// <summary>Where nothing was rehearsed. These suit SAM 40, but evidence that was of little use untaught gets no more say.</summary>
    public static TeachingWeights Usual(PlattScaling untaught) => new(Math.Min(0.9, untaught.Factor), Own: 0.75);

    /// <summary>The most probable weights given the rehearsals, starting from a belief in the usual ones.</summary>
    /// <param name="usual">The usual weights.</param>
    /// <param name="samples">The training fold.</param>
    /// <param name="rehearsals">Who taught what.</param>
    /// <param name="group">By its place, each sample's evidence from a model that did not learn from it.</param>
    /// <param name="own">The personal evidence for each sample that the rehearsals test, in their order.</param>
    public static TeachingWeights Learn(
        TeachingWeights usual, LabelledOrigin[] samples, Rehearsal[] rehearsals, Dictionary<int, double[]> group, double[][] own)
    {
        Answer[] answers = [.. Answers(samples, rehearsals, group, own)];
        double[] prior = [usual.Group, usual.Own];
        double[] weights = [.. prior];

        // Newton's method, for one weight at a time so that neither turns negative.
        for (int step = 0; step < Steps; step++)
        {
            int kind = step % 2;
            double slope = (prior[kind] - weights[kind]) / PriorVariance;
            double curvature = 1 / PriorVariance;
            foreach (Answer answer in answers)
            {
                var (mean, variance) = answer.Moments(weights, kind);
                slope += answer.Weight * (answer.Evidence[kind][answer.Right] - mean);
                curvature += answer.Weight * variance;
            }

            weights[kind] = Math.Max(0, weights[kind] + Math.Clamp(slope / curvature, -LargestStep, LargestStep));
        }

        return new TeachingWeights(weights[0], weights[1]);
    }

    public static TeachingWeights Load(ModelState state, PlattScaling untaught)
    {
        if (!state.Contains("teaching"))
            return Usual(untaught);
        double[] weights = state.GetFinite<double>("teaching", length: 2);
        return new TeachingWeights(weights[0], weights[1]);
    }

    public void Save(ModelState state) => state.Set("teaching", Group, Own);

    private static IEnumerable<Answer> Answers(
        LabelledOrigin[] samples, Rehearsal[] rehearsals, Dictionary<int, double[]> group, double[][] own)
    {
        // A trial's windows are far from independent, so each trial counts once in all.
        var timesTested = rehearsals.SelectMany(rehearsal => rehearsal.Test).CountBy(place => samples[place]).ToDictionary();
        int row = 0;
        foreach (var (teaching, test) in rehearsals)
        {
            int[] taught = [.. teaching.Select(place => samples[place].Label).Distinct()];
            double[] OfTaught(double[] evidence) => Array.ConvertAll(taught, label => evidence[label]);

            double[] centre = OfTaught(TaughtModel.BalancedMean(teaching.Select(place => (samples[place].Label, group[place]))));
            foreach (int place in test)
            {
                double[] shifted = OfTaught(group[place]);
                TensorPrimitives.Subtract(shifted, centre, shifted);
                int right = Array.IndexOf(taught, samples[place].Label);
                yield return new Answer([shifted, OfTaught(own[row++])], right, Weight: 1.0 / timesTested[samples[place]]);
            }
        }
    }

    /// <summary>One tested window, with both kinds of evidence for each class that was taught.</summary>
    private sealed record Answer(double[][] Evidence, int Right, double Weight)
    {
        /// <summary>Of one kind of evidence, over the classes as these weights make them probable.</summary>
        public (double Mean, double Variance) Moments(double[] weights, int kind)
        {
            double total = 0, sum = 0, squares = 0;
            for (int label = 0; label < Evidence[0].Length; label++)
            {
                double logOdds = (weights[0] * Evidence[0][label]) + (weights[1] * Evidence[1][label]);
                double odds = Math.Exp(Math.Clamp(logOdds, -300, 300));
                double value = Evidence[kind][label];
                total += odds;
                sum += odds * value;
                squares += odds * value * value;
            }

            double mean = sum / total;
            return (mean, (squares / total) - (mean * mean));
        }
    }
}
