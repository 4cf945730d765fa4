using System.Numerics;
using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// A poor contact makes one electrode flat, or slower or noisier than the others. Too much gel joins two.
/// A lead that is in the wrong socket, or upside down, no longer resembles its neighbours.
/// </summary>
internal sealed class ElectrodeControl : IControl
{
    private const float SimilarityOfABridge = 0.995f;

    public string Name => "electrodes";

    public ConcernKind Kind => ConcernKind.Artefact;

    public string Description => "The quality or wiring of single electrodes";

    public string Remedy =>
        "Check each class's wiring, and look for poor electrodes with 'inspect'. Leave them out with the channels setting, and compare.";

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        double slow = TrialGlance.Level(trial.Eeg, 1, 3);
        double fast = TrialGlance.Level(trial.Eeg, 35, 48);
        float[][] shapes = Array.ConvertAll(trial.Eeg, ShapeOf);
        Vector3?[] places = Array.ConvertAll(trial.Eeg, own => own.Channel.Position);
        foreach (var (index, own) in trial.Eeg.Index())
        {
            string name = own.Channel.StandardName;
            var (likest, similarity) = LikestTo(index, shapes);
            yield return ($"{name} slow", own.Level(1, 3) - slow);
            yield return ($"{name} fast", own.Level(35, 48) - fast);
            yield return ($"{name} bad", own.BadShare);
            yield return ($"{name} bridged", similarity > SimilarityOfABridge ? 1 : 0);
            yield return ($"{name} misplaced", IsFar(places[index], places[likest], places) ? 1 : 0);
        }
    }

    // Above alpha, sound neighbours differ most.
    private static float[] ShapeOf(GlancedChannel channel)
    {
        float[] shape = channel.Within(14..20);
        TensorPrimitives.Divide(shape, TensorPrimitives.Norm<float>(shape), shape);
        return shape;
    }

    /// <returns>The electrode itself, if none can be compared with it.</returns>
    private static (int Index, float Similarity) LikestTo(int own, float[][] shapes)
    {
        (int Index, float Similarity) best = (own, float.NegativeInfinity);
        for (int other = 0; other < shapes.Length; other++)
        {
            if (other == own || shapes[other].Length != shapes[own].Length)
                continue;
            float similarity = TensorPrimitives.Dot<float>(shapes[own], shapes[other]);
            if (similarity > best.Similarity)
                best = (other, similarity);
        }

        return best;
    }

    /// <summary>Whether one place is beyond the nearest quarter of the electrodes around another, and beyond its nearest two.</summary>
    private static bool IsFar(Vector3? from, Vector3? to, Vector3?[] places)
    {
        if (from is not { } centre || to is not { } other)
            return false;

        float distance = Vector3.Distance(centre, other);
        int nearer = places.Count(place => place is { } known && Vector3.Distance(centre, known) < 0.99f * distance);
        return nearer > Math.Max(2, places.Count(place => place is not null) / 4);
    }
}
