using System.Numerics;

namespace Eeg.Models;

/// <summary>
/// Sequential minimal optimisation with the second-order choice of pairs (Fan, Chen and Lin 2005). It maximises y·w - wᵀKw / 2
/// over weights that sum to 0, each between 0 and its sample's cost, whose sign is y.
/// </summary>
internal sealed class SmoSolver(KernelRows kernel, double[] costs)
{
    private const double Tolerance = 1e-4;
    private const int StepsBetweenReviews = 200;

    private readonly double[] lower = Array.ConvertAll(costs, cost => Math.Min(cost, 0));
    private readonly double[] upper = Array.ConvertAll(costs, cost => Math.Max(cost, 0));
    private readonly double[] gradient = Array.ConvertAll(costs, cost => (double)Math.Sign(cost));
    private readonly double[] weights = new double[costs.Length];
    private readonly int[] members = [.. Enumerable.Range(0, costs.Length).Where(index => costs[index] != 0)];

    public SvmMachine Solve(CancellationToken token)
    {
        long remaining = Math.Max(2_000_000, 100L * members.Length);
        var (_, highest, lowest) = Extremes(members);
        for (; highest - lowest >= Tolerance && remaining > 0; remaining -= StepsBetweenReviews)
        {
            token.ThrowIfCancellationRequested();

            // A weight that its gradient presses against a bound cannot be chosen, so the next steps do not look at it.
            int[] active = Array.FindAll(members, index =>
                (weights[index] < upper[index] && gradient[index] >= lowest)
                    || (weights[index] > lower[index] && gradient[index] <= highest));
            for (int step = 0; step < StepsBetweenReviews; step++)
            {
                if (!Step(active))
                    break;
            }

            (_, highest, lowest) = Extremes(members);
        }

        int[] support = Array.FindAll(members, index => weights[index] != 0);
        double bias = support.Where(index => weights[index] != costs[index]).Select(index => gradient[index])
            .DefaultIfEmpty((highest + lowest) / 2).Average();
        return new(support, Array.ConvertAll(support, index => weights[index]), bias) { Converged = highest - lowest < Tolerance };
    }

    // The highest gradient among weights that can rise, and the lowest among those that can fall.
    private (int Rising, double Highest, double Lowest) Extremes(int[] candidates)
    {
        (int rising, double highest, double lowest) = (-1, double.NegativeInfinity, double.PositiveInfinity);
        foreach (int index in candidates)
        {
            double slope = gradient[index];
            if (slope > highest && weights[index] < upper[index])
                (rising, highest) = (index, slope);
            if (slope < lowest && weights[index] > lower[index])
                lowest = slope;
        }

        return (rising, highest, lowest);
    }

    private bool Step(int[] active)
    {
        var (rising, highest, lowest) = Extremes(active);
        if (highest - lowest < Tolerance)
            return false;

        ReadOnlySpan<float> row = kernel[rising], diagonal = kernel.Diagonal;
        (int falling, double bestGain, double stride) = (-1, -1, 0);
        foreach (int index in active)
        {
            double gap = highest - gradient[index], curvature = (double)diagonal[rising] + diagonal[index] - (2.0 * row[index]);
            curvature = curvature > 1e-12 ? curvature : 1e-12;
            if (gap * Math.Abs(gap) > bestGain * curvature && gap > 0 && weights[index] > lower[index])
                (falling, bestGain, stride) = (index, gap * gap / curvature, gap / curvature);
        }

        double headroom = upper[rising] - weights[rising], footroom = weights[falling] - lower[falling];
        stride = Math.Min(stride, Math.Min(headroom, footroom));

        // Balanced costs cancel only up to rounding. A weight left that near its bound would count as free, and set the bias alone.
        double rounding = 1e-10 * Math.Max(Math.Abs(weights[rising]), Math.Abs(weights[falling]));
        weights[rising] = headroom - stride <= rounding ? upper[rising] : weights[rising] + stride;
        weights[falling] = footroom - stride <= rounding ? lower[falling] : weights[falling] - stride;
        Descend(row, kernel[falling], stride);
        return true;
    }

    private void Descend(ReadOnlySpan<float> rising, ReadOnlySpan<float> falling, double stride)
    {
        int index = 0, half = Vector<double>.Count;
        for (; index + (2 * half) <= gradient.Length; index += 2 * half)
        {
            Vector.Widen(new Vector<float>(rising[index..]), out Vector<double> up0, out Vector<double> up1);
            Vector.Widen(new Vector<float>(falling[index..]), out Vector<double> down0, out Vector<double> down1);
            (new Vector<double>(gradient, index) - ((up0 - down0) * stride)).CopyTo(gradient, index);
            (new Vector<double>(gradient, index + half) - ((up1 - down1) * stride)).CopyTo(gradient, index + half);
        }

        for (; index < gradient.Length; index++)
            gradient[index] -= ((double)rising[index] - falling[index]) * stride;
    }
}
