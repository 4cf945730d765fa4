namespace Eeg.Models;

internal sealed record KernelFunction(SvmKernel Kind, double Gamma)
{
    public PairMeasure Measure => Kind == SvmKernel.Rbf ? PairMeasure.SquaredDistance : PairMeasure.Product;

    /// <summary>The kernel's value, from the <see cref="Measure"/> of a pair.</summary>
    public float Finish(double measured) => Kind == SvmKernel.Rbf ? MathF.Exp((float)(-Gamma * measured)) : (float)measured;
}
