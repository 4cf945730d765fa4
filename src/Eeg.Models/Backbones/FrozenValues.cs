using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TorchSharp;
using static TorchSharp.torch;

namespace Eeg.Models;

/// <summary>
/// The values of a layer that no training changes, which are the same in every epoch and fold. Those of the latest such layer are kept
/// while their samples live, as far as a share of the memory goes.
/// </summary>
internal sealed class FrozenValues
{
    private const double ShareOfMemory = 0.125;

    // Rounding follows the size of a batch. With all batches equally large, a sample's values do not depend on which others were kept.
    private const int BatchSize = 16;

    private static readonly Lock Gate = new();
    private static (object Key, ConditionalWeakTable<object, KeptByPlace> ByArray)? latest;

    private readonly Network network;
    private readonly Layer layer;
    private readonly ConditionalWeakTable<object, KeptByPlace> byArray;
    private double room;

    /// <param name="network">A network that holds the layer, and does not train it.</param>
    /// <param name="layer">The layer.</param>
    /// <param name="key">All that the layer's values depend on besides a sample.</param>
    public FrozenValues(Network network, Layer layer, object key)
    {
        this.network = network;
        this.layer = layer;
        lock (Gate)
        {
            if (latest is null || !latest.Value.Key.Equals(key))
                latest = (key, []);
            byArray = latest.Value.ByArray;
        }

        double held = byArray.SelectMany(array => array.Value).Sum(kept => (double)kept.Value.Length * sizeof(float));
        room = (ShareOfMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) - held;
    }

    /// <summary>The last layer up to <paramref name="frozenThrough"/> that no path to the output goes round.</summary>
    public static Layer LastBottleneck(Layer output, Layer frozenThrough)
    {
        List<Layer> all = output.Lineage();
        return frozenThrough.Lineage().Last(candidate =>
        {
            HashSet<Layer> before = [.. candidate.Lineage()];
            return all.Except(before).SelectMany(later => later.Inputs).All(input => input == candidate || !before.Contains(input));
        });
    }

    /// <summary>The layer's values as a tensor of the caller's own. Maps lie with their channels interleaved, as pictures do.</summary>
    public Tensor Feed(Sample[] batch)
    {
        float[][] rows = Of(batch);
        Tensor values = Batches.Values([.. batch.Zip(rows, (sample, row) => sample with { Values = row })]);
        return layer.Shape is [int maps, int height, int width]
            ? values.view(-1, height, width, maps).permute(0, 3, 1, 2)
            : values.view([-1, .. layer.Shape]);
    }

    // A sample is known by its place in its array, and its hash guards against a change of what lies there.
    private (KeptByPlace Kept, (int, int) Place) Locate(Sample sample)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(sample.Values.Span));
        if (MemoryMarshal.TryGetMemoryManager(sample.Values, out MemoryManager<float>? owner, out int start, out _))
            return (byArray.GetOrCreateValue(owner), (start, hash.ToHashCode()));

        MemoryMarshal.TryGetArray(sample.Values, out ArraySegment<float> part);
        return (byArray.GetOrCreateValue(part.Array!), (part.Offset, hash.ToHashCode()));
    }

    private float[][] Of(Sample[] batch)
    {
        var homes = Array.ConvertAll(batch, Locate);
        float[]?[] rows = Array.ConvertAll(homes, home => home.Kept.GetValueOrDefault(home.Place));
        foreach (int[] missing in Enumerable.Range(0, batch.Length).Where(index => rows[index] is null).Chunk(BatchSize))
        {
            foreach (var (index, values) in missing.Zip(Compute([.. missing.Select(place => batch[place])])))
            {
                rows[index] = values;
                room -= values.Length * sizeof(float);
                if (room >= 0)
                    homes[index].Kept[homes[index].Place] = values;
            }
        }

        return rows!;
    }

    private float[][] Compute(Sample[] batch)
    {
        using DisposeScope scope = NewDisposeScope();
        using IDisposable inference = no_grad();
        Tensor values = network.ValuesAt(layer, batch, BatchSize);
        return (layer.Shape.Length == 3 ? values.permute(0, 2, 3, 1) : values).Rows();
    }

    private sealed class KeptByPlace : ConcurrentDictionary<(int Offset, int Hash), float[]>;
}
