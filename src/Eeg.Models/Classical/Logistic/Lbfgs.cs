using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>
/// L-BFGS for a convex function whose value carries the rounding of single precision, which Math.NET's line search takes for a failure.
/// </summary>
internal static class Lbfgs
{
    private const double SufficientDecrease = 1e-4;
    private const int Memory = 20;
    private const int MostSteps = 2000;
    private const int MostHalvings = 30;

    public delegate (double Value, double[] Gradient) Objective(double[] point);

    /// <summary>It has converged once the gradient is so small a share of the first, or rounding allows no further step.</summary>
    public static (double[] Best, bool HasConverged) Minimise(Objective objective, double[] start, double tolerance)
    {
        Visit current = Visit.To(start, objective);
        double enough = tolerance * TensorPrimitives.Norm<double>(current.Gradient);
        if (!double.IsFinite(enough))
            throw new EegException("The features are too large for a logistic regression. Standardise them first.");

        List<Change> changes = [];
        for (int step = 0; step < MostSteps; step++)
        {
            if (TensorPrimitives.Norm<double>(current.Gradient) <= enough)
                return (current.Point, true);
            if (Descend(current, Direction(current.Gradient, changes), objective) is not { } next)
                return (current.Point, true);

            var change = new Change(Difference(next.Point, current.Point), Difference(next.Gradient, current.Gradient));
            if (!(change.Curvature > 0))
                return (next.Point, true);
            changes = [.. changes.TakeLast(Memory - 1), change];
            current = next;
        }

        return (current.Point, false);
    }

    private static double[] Difference(double[] later, double[] earlier)
    {
        double[] difference = new double[later.Length];
        TensorPrimitives.Subtract(later, earlier, difference);
        return difference;
    }

    // The recursion in two loops of Nocedal (1980).
    private static double[] Direction(double[] gradient, List<Change> changes)
    {
        double[] direction = Array.ConvertAll(gradient, slope => -slope);
        double[] shares = new double[changes.Count];
        for (int index = changes.Count - 1; index >= 0; index--)
        {
            shares[index] = TensorPrimitives.Dot<double>(changes[index].OfPoint, direction) / changes[index].Curvature;
            TensorPrimitives.MultiplyAdd(changes[index].OfGradient, -shares[index], direction, direction);
        }

        if (changes is [.., Change latest])
            TensorPrimitives.Multiply(direction, latest.Curvature / TensorPrimitives.SumOfSquares<double>(latest.OfGradient), direction);
        foreach (var (change, share) in changes.Zip(shares))
        {
            double back = TensorPrimitives.Dot<double>(change.OfGradient, direction) / change.Curvature;
            TensorPrimitives.MultiplyAdd(change.OfPoint, share - back, direction, direction);
        }

        return direction;
    }

    private static Visit? Descend(Visit from, double[] direction, Objective objective)
    {
        double slope = TensorPrimitives.Dot<double>(from.Gradient, direction);
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            double length = Math.ScaleB(1, -halvings);
            double[] point = new double[direction.Length];
            TensorPrimitives.MultiplyAdd(direction, length, from.Point, point);
            Visit visit = Visit.To(point, objective);

            // A convex function that still falls there has fallen all the way, whatever rounding made of its value.
            bool stillFalls = TensorPrimitives.Dot<double>(visit.Gradient, direction) <= 0;
            if (stillFalls || visit.Value <= from.Value + (SufficientDecrease * length * slope))
                return visit;
        }

        return null;
    }

    private sealed record Visit(double[] Point, double Value, double[] Gradient)
    {
        public static Visit To(double[] point, Objective objective)
        {
            var (value, gradient) = objective(point);
            return new Visit(point, value, gradient);
        }
    }

    private sealed record Change(double[] OfPoint, double[] OfGradient)
    {
        public double Curvature { get; } = TensorPrimitives.Dot<double>(OfPoint, OfGradient);
    }
}
