namespace Eeg.Models.Tests;

public sealed class SvmContract : LearnerContract
{
    protected override ILearner Learner => new Svm();
}

public sealed class LinearSvmContract : LearnerContract
{
    protected override ILearner Learner => new Svm { Kernel = SvmKernel.Linear, Strategy = SvmStrategy.OneAgainstAll, BalanceClasses = true };

    protected override int[] Shape => [3, 7];
}

public sealed class ChainContract : LearnerContract
{
    protected override ILearner Learner => new Standardise().Then(new Pca()).Then(new Svm());
}
