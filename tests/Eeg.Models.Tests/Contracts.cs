using Microsoft.ML;

namespace Eeg.Models.Tests;

public sealed class SvmContract : LearnerContract
{
    protected override ILearner Learner => new Svm();
}

public sealed class LinearSvmContract : LearnerContract
{
    protected override ILearner Learner =>
        new Svm { Kernel = SvmKernel.Linear, Strategy = SvmStrategy.OneAgainstAll, BalanceClasses = true };

    protected override int[] Shape => [3, 7];
}

public sealed class ChainContract : LearnerContract
{
    protected override ILearner Learner => new Standardise().Then(new Pca()).Then(new Svm());
}

public sealed class KnnContract : LearnerContract
{
    protected override ILearner Learner => new Knn();
}

public sealed class LdaContract : LearnerContract
{
    protected override ILearner Learner => new Lda();
}

public sealed class QdaContract : LearnerContract
{
    protected override ILearner Learner => new Qda();
}

public sealed class LevenbergMarquardtNetworkContract : LearnerContract
{
    protected override ILearner Learner => new LevenbergMarquardtNetwork();
}

public sealed class LogisticRegressionContract : LearnerContract
{
    protected override ILearner Learner => new LogisticRegression();
}

public sealed class RandomForestContract : LearnerContract
{
    protected override ILearner Learner => new RandomForest { Trees = 20 };
}

public sealed class MLNetLearnerContract : LearnerContract
{
    protected override ILearner Learner => new MLNetLearner(ml =>
        ml.Transforms.NormalizeMeanVariance("Features").Append(ml.MulticlassClassification.Trainers.NaiveBayes()));
}

public sealed class ProbabilityContract : LearnerContract
{
    protected override ILearner Learner => new Knn().WithProbabilities();
}
