using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Models;

/// <summary>Finds the <see cref="PlattScaling"/> that best predicts held-out answers.</summary>
internal sealed class PlattFit
{
    // Above 0, so that useless evidence is never turned on its head.
    private const double LeastFactor = 1e-3;
    private const int MostSteps = 50;
    private const double StandardErrorsOfALean = 2;

    // A class is scarce if one person, or one trial of a single person, has this share of it, or if none of it was held out.
    private const double ShareOfAScarceClass = 0.25;

    // A class stands apart if it is missed, or named wrongly, at most this often for each of its samples.
    private const double MistakesOfAClassApart = 0.1;

    private readonly double[][] evidence;
    private readonly double[][] targets;
    private readonly int[] labels;
    private readonly int[][] groups;
    private readonly int classes;

    /// <param name="evidence">A row for each held-out sample, with a value for each class.</param>
    /// <param name="samples">Where each row comes from, and its true class.</param>
    public PlattFit(double[][] evidence, IReadOnlyList<LabelledOrigin> samples)
    {
        this.evidence = evidence;
        classes = evidence[0].Length;
        labels = [.. samples.Select(sample => sample.Label)];

        // By Laplace's rule, a wrong class keeps a share as if one more trial had shown it. A few right answers then prove no certainty.
        double doubt = 1.0 / (samples.DistinctBy(sample => (sample.Subject, sample.Trial)).Count() + classes);
        double belief = 1 - ((classes - 1) * doubt);
        targets = [.. samples.Select(sample => Enumerable.Range(0, classes).Select(own => own == sample.Label ? belief : doubt).ToArray())];

        bool isOnePerson = samples.DistinctBy(sample => sample.Subject).Count() == 1;
        string GroupOf(int row) => isOnePerson ? samples[row].Trial : samples[row].Subject;
        groups = [.. Enumerable.Range(0, samples.Count).GroupBy(GroupOf).Select(rows => rows.ToArray())];
    }

    /// <summary>The scaling where nothing could be held out. It keeps each answer, and claims no more than of useless evidence.</summary>
    public static PlattScaling Unproven(int classes) => new(LeastFactor, new double[classes]);

    /// <summary>
    /// Only offsets can change an answer. They are left out where a class is scarce, or where they would lose a class that stands apart.
    /// </summary>
    public PlattScaling Best()
    {
        // Holding out much of a class makes it rarer in training just when it is tested. The folds then lean as the whole model does not.
        if (Enumerable.Range(0, classes).Any(IsScarce))
            return WithoutOffsets();

        PlattScaling withOffsets = WithOffsets();
        return LosesAClassApart(withOffsets) ? WithoutOffsets() : withOffsets;
    }

    public double Loss(PlattScaling scaling) =>
        evidence.Zip(targets, (row, target) => -scaling.Apply(row).Zip(target, (given, due) => due * Math.Log(given)).Sum()).Average();

    private PlattScaling WithoutOffsets() => Descend(Unproven(classes), movesOffsets: false);

    /// <summary>
    /// The offsets are the classes' shares, unless the model clearly leans towards some class for those whom it has not seen, as one that
    /// knows its own people well can. Fitting a lean that is not there would only add the noise of a few people.
    /// </summary>
    private PlattScaling WithOffsets()
    {
        double[] logShares = [.. Enumerable.Range(0, classes).Select(own => Math.Log(targets.Average(target => target[own])))];
        PlattScaling scaled = Descend(new PlattScaling(LeastFactor, logShares), movesOffsets: false);
        return Enumerable.Range(0, classes).Any(own => Leans(scaled, own)) ? Descend(scaled, movesOffsets: true) : scaled;
    }

    private bool LosesAClassApart(PlattScaling scaling)
    {
        int[] before = Answers(PlattScaling.None(classes));
        int[] after = Answers(scaling);
        return Enumerable.Range(0, classes).Any(own => StandsApart(own, before) && IsMostlyMissed(own, after));
    }

    private int[] Answers(PlattScaling scaling) => [.. evidence.Select(row => TensorPrimitives.IndexOfMax<double>(scaling.Apply(row)))];

    private int SizeOf(int own) => labels.AsSpan().Count(own);

    private bool IsMostlyMissed(int own, int[] answers)
    {
        int found = labels.Where((label, row) => label == own && answers[row] == own).Count();
        return 2 * found <= SizeOf(own);
    }

    private bool IsScarce(int own)
    {
        int mostInAGroup = groups.Max(rows => rows.Count(row => labels[row] == own));
        return mostInAGroup >= ShareOfAScarceClass * SizeOf(own);
    }

    private bool StandsApart(int own, int[] answers)
    {
        int mistakes = labels.Where((label, row) => (label == own) != (answers[row] == own)).Count();
        return mistakes <= MistakesOfAClassApart * SizeOf(own);
    }

    private bool Leans(PlattScaling scaling, int own)
    {
        double[] excesses = Array.ConvertAll(groups, rows => rows.Sum(row => scaling.Apply(evidence[row])[own] - targets[row][own]));
        double mean = excesses.Average();
        double varianceOfMean = excesses.Sum(excess => (excess - mean) * (excess - mean)) / (groups.Length - 1) / groups.Length;
        return Math.Abs(mean) > StandardErrorsOfALean * Math.Sqrt(varianceOfMean);
    }

    // Newton's method, with each step halved until it lowers the loss.
    private PlattScaling Descend(PlattScaling best, bool movesOffsets)
    {
        PlattScaling Moved(Vector<double> by) =>
            new(best.Factor + by[classes], [.. best.Offsets.Select((offset, own) => offset + by[own])]);

        for (int step = 0; step < MostSteps; step++)
        {
            double enough = Loss(best) - 1e-9;
            Vector<double> change = NewtonStep(best, movesOffsets);
            PlattScaling? next = Enumerable.Range(0, 12).Select(halvings => Moved(change / (1 << halvings)))
                .FirstOrDefault(moved => moved.Factor >= LeastFactor && Loss(moved) < enough);
            if (next is null)
                break;
            best = next;
        }

        return best;
    }

    /// <summary>The change of each offset, and then of the factor.</summary>
    private Vector<double> NewtonStep(PlattScaling scaling, bool movesOffsets)
    {
        int factor = classes;
        Vector<double> descent = Vector<double>.Build.Dense(classes + 1);

        // Moving all offsets together changes nothing, which the small diagonal settles.
        Matrix<double> curvature = 1e-9 * evidence.Length * Matrix<double>.Build.DenseIdentity(classes + 1);
        foreach (var (row, target) in evidence.Zip(targets))
        {
            double[] given = scaling.Apply(row);
            double mean = given.Zip(row, (probability, value) => probability * value).Sum();
            for (int own = 0; own < classes; own++)
            {
                double excess = row[own] - mean;
                descent[factor] += (target[own] - given[own]) * row[own];
                curvature[factor, factor] += given[own] * excess * excess;
                if (!movesOffsets)
                    continue;

                descent[own] += target[own] - given[own];
                curvature[own, factor] += given[own] * excess;
                curvature[factor, own] += given[own] * excess;
                for (int other = 0; other < classes; other++)
                    curvature[own, other] += given[own] * ((own == other ? 1 : 0) - given[other]);
            }
        }

        return curvature.Solve(descent);
    }
}
