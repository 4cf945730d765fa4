namespace Eeg.Models;

/// <summary>A learner from another package that knows what its fit holds.</summary>
internal interface IStatesItsMemory
{
    double BytesOfAFit(double samples);
}

/// <summary>What a fit holds besides its samples. Both the plan of a study and its number of threads go by this.</summary>
internal static class FitMemory
{
    // A copy on the heap leaves half as much again to the collector.
    private const double OnTheHeap = 1.5;

    public static double BytesOf(ILearner learner, double samples, double width)
    {
        double copy = sizeof(float) * samples * width;
        double Of(ILearner inner) => BytesOf(inner, samples, width);
        return learner switch
        {
            IStatesItsMemory own => own.BytesOfAFit(samples),
            LogisticRegression or ChainedLearner { Step: Standardise, Learner: LogisticRegression } => copy,
            ChainedLearner chain => (OnTheHeap * copy) + Of(chain.Learner),
            BalancedLearner balanced => Of(balanced.Learner),
            ProbabilityLearner scaled => Of(scaled.Learner),
            Svm svm => Math.Min(sizeof(float) * samples * samples, Math.Max(copy, (long)svm.CacheMegabytes << 20)),
            Lda or Qda => (2 * OnTheHeap * copy) + (2 * sizeof(double) * Math.Pow(Math.Min(samples, width), 2)),
            FineTuning { Head: not null } tuning => sizeof(float) * samples * WidthOfTheTap(tuning),
            NetworkLearner or Knn => 0,
            _ => OnTheHeap * copy,
        };
    }

    // A tap is far larger than the picture that it comes from.
    private static double WidthOfTheTap(FineTuning tuning)
    {
        BackboneTap tap = tuning.Backbone.Taps(tuning.ImageSize).First(tap => tap.Name == (tuning.Tap ?? tuning.Backbone.DefaultTap()));
        var (rows, columns) = tuning.TapPooling ?? (tap.Rows, tap.Columns);
        return (double)tap.Maps * Math.Min(rows, tap.Rows) * Math.Min(columns, tap.Columns);
    }
}
