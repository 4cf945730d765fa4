using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>A poor contact makes one electrode flat, or slower or noisier than the others. Too much gel joins two.</summary>
internal sealed class ElectrodeControl : IControl
{
    private const float SimilarityOfABridge = 0.995f;

    public string Name => "electrodes";

    public ConcernKind Kind => ConcernKind.Artefact;

    public string Description => "The quality of single electrodes";

    public string Remedy => "Find them with 'inspect', then leave them out with the channels setting, and compare.";

    public IEnumerable<(string, double)> Measure(TrialGlance trial)
    {
        double slow = TrialGlance.Level(trial.Eeg, 1, 3);
        double fast = TrialGlance.Level(trial.Eeg, 35, 48);
        float[][] shapes = Array.ConvertAll(trial.Eeg, ShapeOf);
        bool AreBridged(float[] one, float[] other) =>
            one != other && one.Length == other.Length && TensorPrimitives.Dot<float>(one, other) > SimilarityOfABridge;

        foreach (var (own, shape) in trial.Eeg.Zip(shapes))
        {
            string name = own.Channel.StandardName;
            yield return ($"{name} slow", own.Level(1, 3) - slow);
            yield return ($"{name} fast", own.Level(35, 48) - fast);
            yield return ($"{name} bad", own.BadShare);
            yield return ($"{name} bridged", Array.Exists(shapes, other => AreBridged(shape, other)) ? 1 : 0);
        }
    }

    // Above alpha, sound neighbours differ most.
    private static float[] ShapeOf(GlancedChannel channel)
    {
        float[] shape = channel.Within(14..20);
        TensorPrimitives.Divide(shape, TensorPrimitives.Norm<float>(shape), shape);
        return shape;
    }
}
