using TorchSharp;
using static TorchSharp.torch;

namespace Eeg.Models;

/// <summary>A description of layers, with tensors for their weights. Any number of threads may run one that is not being trained.</summary>
internal sealed class Network : INetwork
{
    private readonly List<Layer> layers;
    private readonly Dictionary<Layer, Layer> lastReader = [];
    private readonly Dictionary<Weight, Tensor> tensors = [];
    private readonly Feed feed;
    private readonly SharedUse use;
    private readonly int batchSize;
    private readonly torch.Device device = TorchRuntime.Device;

    /// <param name="output">The last layer.</param>
    /// <param name="feed">How samples become its input.</param>
    /// <param name="values">The numbers for a weight, or null to draw fresh ones.</param>
    /// <param name="seed">The source of fresh weights.</param>
    public Network(Layer output, Feed feed, Func<Weight, float[]?> values, int seed = 0)
    {
        (layers, this.feed) = (output.Lineage(), feed);
        batchSize = output.BatchSize();
        use = new SharedUse(Free);
        foreach (Layer layer in layers)
            Array.ForEach(layer.Inputs, input => lastReader[input] = layer);

        using DisposeScope scope = TorchRuntime.Enter();
        using var random = new Generator((ulong)Seeds.Derive(seed, "weights"));
        foreach (Weight weight in output.AllWeights())
            tensors[weight] = Create(weight, values(weight), random);
        scope.Detach(tensors.Values);
    }

    public Layer Output => layers[^1];

    /// <summary>While this is set, a layer's values come from there, and no layer before it is computed.</summary>
    public (Layer Layer, Feed Values)? Shortcut { get; set; }

    public Tensor this[Weight weight] => tensors[weight];

    /// <summary>The output for one batch, in the caller's dispose scope.</summary>
    /// <param name="batch">The samples.</param>
    /// <param name="training">Says for each layer how it is being trained, or null if it is not.</param>
    public Tensor Forward(Sample[] batch, Func<Layer, TrainingPass?>? training = null) => Shortcut is var (start, values)
        ? Forward(layers.Except(start.Lineage()), start, values(batch), training)
        : Forward(layers.Skip(1), layers[0], FirstValues(feed(batch)), training);

    /// <summary>One layer's values, computed from the samples themselves in a batch that is filled up with zeros to some size.</summary>
    public Tensor ValuesAt(Layer layer, Sample[] batch, int size)
    {
        Tensor given = feed(batch);
        Tensor filled = cat([given, given.new_zeros([size - batch.Length, .. given.shape[1..]])]);
        return Forward(layer.Lineage().Skip(1), layers[0], FirstValues(filled), training: null).narrow(0, 0, batch.Length);
    }

    public float[][] Run(IEnumerable<Sample> samples, CancellationToken cancellationToken = default) => use.During(() =>
    {
        using IDisposable quiet = Nnpack.Pause();
        List<float[]> rows = [];
        foreach (Sample[] batch in samples.Chunk(batchSize))
        {
            cancellationToken.ThrowIfCancellationRequested();
            using DisposeScope scope = TorchRuntime.Enter();
            using IDisposable inference = no_grad();
            rows.AddRange(TorchRuntime.WithinMemory(() => Forward(batch).Rows(), "Close other programs, or use a smaller network."));
        }

        return rows.ToArray();
    });

    public float[] Read(Weight weight) => use.During(() =>
    {
        using DisposeScope scope = TorchRuntime.Enter();
        return tensors[weight].detach().cpu().contiguous().Floats().ToArray();
    });

    public void Dispose() => use.Dispose();

    private Tensor Create(Weight weight, float[]? values, Generator random)
    {
        using DisposeScope scope = NewDisposeScope();
        Tensor tensor = empty(Array.ConvertAll(weight.Shape, size => (long)size), float32, CPU);
        if (values is not null)
            values.CopyTo(tensor.Floats());
        else
            tensor.uniform_(weight.Start - weight.Spread, weight.Start + weight.Spread, random);

        // Images arrive with their channels interleaved, which oneDNN prefers. Kernels stored alike need no reordering on each call.
        if (weight.Shape.Length == 4)
            tensor = tensor.permute(0, 2, 3, 1).contiguous().permute(0, 3, 1, 2);
        return tensor.to(device).detach().MoveToOuterDisposeScope();
    }

    private Tensor FirstValues(Tensor fed)
    {
        using DisposeScope scope = NewDisposeScope();
        return Apply(layers[0], [fed.to(device)], training: null).MoveToOuterDisposeScope();
    }

    private Tensor Forward(IEnumerable<Layer> later, Layer start, Tensor values, Func<Layer, TrainingPass?>? training)
    {
        Tensor latest = values.to(device);
        Dictionary<Layer, Tensor> outputs = new() { [start] = latest };
        foreach (Layer layer in later)
        {
            using DisposeScope scope = NewDisposeScope();
            latest = Apply(layer, [.. layer.Inputs.Select(input => outputs[input])], training?.Invoke(layer)).MoveToOuterDisposeScope();
            outputs[layer] = latest;
            foreach (Layer input in layer.Inputs.Where(input => lastReader[input] == layer))
                outputs[input].Dispose();
        }

        return latest;
    }

    private Tensor Apply(Layer layer, Tensor[] inputs, TrainingPass? training) =>
        layer.Apply(inputs, [.. layer.Weights.Select(weight => tensors[weight])], training).alias();

    private void Free()
    {
        foreach (Tensor tensor in tensors.Values)
            tensor.Dispose();
    }
}
