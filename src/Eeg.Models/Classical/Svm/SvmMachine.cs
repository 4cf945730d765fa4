namespace Eeg.Models;

/// <summary>One two-class machine: the bias, plus each support vector's weight times its kernel value.</summary>
internal sealed record SvmMachine(int[] Support, double[] Weights, double Bias)
{
    public bool Converged { get; init; } = true;

    public static SvmMachine Load(ModelState state, int vectors)
    {
        int[] support = state.GetIndices("support", vectors);
        return new(support, state.GetFinite<double>("weights", support.Length), state.GetFinite<double>("bias", 1)[0]);
    }

    public double Decide(ReadOnlySpan<double> kernelValues)
    {
        double sum = Bias;
        for (int index = 0; index < Support.Length; index++)
            sum += Weights[index] * kernelValues[Support[index]];
        return sum;
    }

    public void Save(ModelState state)
    {
        state.Set<int>("support", Support);
        state.Set<double>("weights", Weights);
        state.Set("bias", Bias);
    }
}
