using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>What the two kinds of evidence are multiplied by once the ensemble is taught, so that its scores stay probabilities.</summary>
/// <param name="Group">For what it learned of other people.</param>
/// <param name="Own">For what it learns from the person's examples.</param>
internal sealed record TeachingWeights(double Group, double Own)
{
    // A few people's rehearsals can show how sure the answers are, but it takes many to show which evidence is the better.
    private const double VarianceOfAWeight = 0.04;
    private const double VarianceOfTheScale = 0.25;

    private const double LeastScale = 0.01;
    private const double LargestStep = 0.5;
    private const int Steps = 6;

    /// <summary>These give both about the same say on SAM 40. Evidence that was of little use untaught gets no more say.</summary>
    public static TeachingWeights Usual(PlattScaling untaught) => new(Math.Min(0.75, untaught.Factor), Own: 0.9);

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

        // Newton's method, for one weight at a time so that neither turns negative.
        TeachingWeights weights = usual;
        for (int step = 0; step < Steps; step++)
        {
            double ofGroup = Step(answers, weights, along: new(Group: 1, Own: 0), usual.Group - weights.Group, VarianceOfAWeight);
            weights = weights with { Group = Math.Max(0, weights.Group + ofGroup) };
            double ofOwn = Step(answers, weights, along: new(Group: 0, Own: 1), usual.Own - weights.Own, VarianceOfAWeight);
            weights = weights with { Own = Math.Max(LeastScale, weights.Own + ofOwn) };
        }

        double scale = 1;
        for (int step = 0; step < Steps; step++)
            scale = Math.Max(LeastScale, scale + Step(answers, weights.Times(scale), along: weights, 1 - scale, VarianceOfTheScale));
        return weights.Times(scale);
    }

    public static TeachingWeights Load(ModelState state, PlattScaling untaught)
    {
        if (!state.Contains("teaching"))
            return Usual(untaught);
        double[] weights = state.GetFinite<double>("teaching", length: 2);
        return new TeachingWeights(weights[0], weights[1]);
    }

    public void Save(ModelState state) => state.Set("teaching", Group, Own);

    private static double Step(Answer[] answers, TeachingWeights from, TeachingWeights along, double toBelief, double varianceOfBelief)
    {
        double slope = toBelief / varianceOfBelief;
        double curvature = 1 / varianceOfBelief;
        foreach (Answer answer in answers)
        {
            var (mean, variance) = answer.Moments(from, along);
            slope += answer.Weight * (answer.Evidence(along, answer.Right) - mean);
            curvature += answer.Weight * variance;
        }

        return Math.Clamp(slope / curvature, -LargestStep, LargestStep);
    }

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
                yield return new Answer(shifted, OfTaught(own[row++]), right, Weight: 1.0 / timesTested[samples[place]]);
            }
        }
    }

    private TeachingWeights Times(double scale) => new(scale * Group, scale * Own);

    /// <summary>One tested window, with both kinds of evidence for each class that was taught.</summary>
    private sealed record Answer(double[] Group, double[] Own, int Right, double Weight)
    {
        public double Evidence(TeachingWeights weights, int label) => (weights.Group * Group[label]) + (weights.Own * Own[label]);

        /// <summary>Of the evidence under some weights, over the classes as other weights make them probable.</summary>
        public (double Mean, double Variance) Moments(TeachingWeights probableBy, TeachingWeights measured)
        {
            double total = 0, sum = 0, squares = 0;
            for (int label = 0; label < Group.Length; label++)
            {
                double odds = Math.Exp(Math.Clamp(Evidence(probableBy, label), -300, 300));
                double value = Evidence(measured, label);
                total += odds;
                sum += odds * value;
                squares += odds * value * value;
            }

            double mean = sum / total;
            return (mean, (squares / total) - (mean * mean));
        }
    }
}
