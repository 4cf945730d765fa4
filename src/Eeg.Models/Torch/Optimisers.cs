using TorchSharp;
using static TorchSharp.torch;

namespace Eeg.Models;

/// <summary>Where a fit has got to.</summary>
/// <param name="Number">Which step, from 1.</param>
/// <param name="Rate">The learning rate.</param>
/// <param name="Elapsed">From 0 in the first epoch to 1 in the last.</param>
internal readonly record struct TrainingStep(int Number, double Rate, double Elapsed);

/// <summary>Moves one weight against its gradient, which it may overwrite.</summary>
internal delegate void Update(Tensor gradient, TrainingStep step);

/// <summary>Makes the update for one weight. What that remembers between steps belongs to the caller's dispose scope.</summary>
internal delegate Update Optimiser(Tensor weight);

/// <summary>
/// PyTorch's update rules, in place, because TorchSharp's own allocate copies of every weight at every step.
/// Each scalar is held by a <c>using</c>: a temporary one can be finalised while native code still reads it.
/// </summary>
internal static class Optimisers
{
    private const double FirstMomentDecay = 0.9;
    private const double Epsilon = 1e-8;

    /// <summary>Adam (Kingma and Ba 2015).</summary>
    public static Optimiser Adam(double secondMomentDecay = 0.999) => weight =>
    {
        Tensor mean = zeros_like(weight), square = zeros_like(weight);
        Tensor share = tensor((float)(1 - FirstMomentDecay), device: weight.device);
        return (gradient, step) =>
        {
            double correction = Math.Sqrt(1 - Math.Pow(secondMomentDecay, step.Number));
            using Scalar decay = secondMomentDecay, rest = 1 - secondMomentDecay, epsilon = Epsilon * correction, one = 1;
            using Scalar rate = -step.Rate * correction / (1 - Math.Pow(FirstMomentDecay, step.Number));
            mean.lerp_(gradient, share);
            square.mul_(decay).addcmul_(gradient, gradient, rest);
            weight.addcdiv_(mean, gradient.copy_(square).sqrt_().add_(epsilon, one), rate);
        };
    };

    /// <summary>Stochastic gradient descent, with a momentum that moves linearly from the first epoch to the last.</summary>
    public static Optimiser Sgd(double firstMomentum, double lastMomentum) => weight =>
    {
        Tensor velocity = zeros_like(weight);
        return (gradient, step) =>
        {
            using Scalar momentum = double.Lerp(firstMomentum, lastMomentum, step.Elapsed), rate = -step.Rate, one = 1;
            weight.add_(velocity.mul_(momentum).add_(gradient, one), rate);
        };
    };
}
