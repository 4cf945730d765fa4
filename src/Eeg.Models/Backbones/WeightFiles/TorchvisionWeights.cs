using System.Numerics.Tensors;

namespace Eeg.Models;

/// <summary>Takes a backbone's weights from a torchvision state dictionary, after making sure that it is that network's.</summary>
internal static class TorchvisionWeights
{
    private static readonly string[] Classifiers = ["fc.", "classifier.6.", "AuxLogits."];

    public static Dictionary<string, float[]> Read(string path, Backbone backbone) => WeightFile.Read(path, stored =>
    {
        if (Mismatch(stored, backbone) is { } mismatch)
        {
            string remedy = Enum.GetValues<Backbone>().Where(other => Mismatch(stored, other) is null)
                .Select(other => $"They fit {other}: choose that backbone, or another file.")
                .FirstOrDefault("Give the state dictionary of that torchvision model.");
            throw new EegFormatException(path, $"these are not weights of {backbone}: {mismatch}. {remedy}");
        }

        return WeightsOf(backbone).ToDictionary(weight => weight.Name, weight => ReadFinite(path, weight.Name, stored[weight.Name]));
    });

    private static float[] ReadFinite(string path, string name, StoredTensor tensor)
    {
        float[] values = tensor.Read();
        if (!TensorPrimitives.IsFiniteAll<float>(values))
            throw new EegFormatException(path, $"'{name}' holds a value that is not finite. Use other weights.");
        return values;
    }

    private static Weight[] WeightsOf(Backbone backbone) => [.. backbone.Describe(backbone.InputSize()).AllWeights()];

    private static string? Mismatch(Dictionary<string, StoredTensor> stored, Backbone backbone)
    {
        Weight[] weights = WeightsOf(backbone);
        foreach (Weight weight in weights)
        {
            if (!stored.TryGetValue(weight.Name, out StoredTensor? tensor))
                return $"'{weight.Name}' is missing";
            if (!tensor.Shape.SequenceEqual(weight.Shape.Select(size => (long)size)))
                return $"'{weight.Name}' is [{string.Join(", ", tensor.Shape)}] where [{string.Join(", ", weight.Shape)}] is needed";
        }

        // A deeper network can hold every weight of a shallower one, as ResNet-34 does ResNet-18's.
        return stored.Keys.Except(weights.Select(weight => weight.Name))
            .Where(key => !key.EndsWith(".num_batches_tracked", StringComparison.Ordinal))
            .Where(key => !Classifiers.Any(prefix => key.StartsWith(prefix, StringComparison.Ordinal)))
            .Select(key => $"it has no layer for '{key}'")
            .FirstOrDefault();
    }
}
