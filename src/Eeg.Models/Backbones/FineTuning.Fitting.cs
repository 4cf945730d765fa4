using System.Runtime.CompilerServices;

namespace Eeg.Models;

public sealed partial record FineTuning
{
    // A search over taps or heads asks for the same fine-tuning again and again. The latest is kept while its samples live.
    private static readonly ConditionalWeakTable<SampleSet, Tuned> Latest = [];

    private FitReport Untrained => new([], RandomWeights ? [$"{Backbone} started from random weights, not from ImageNet's."] : []);

    private protected override IModel Fit(SampleSet training, SampleLayout layout, FitContext context)
    {
        var job = new Job(this, layout);
        var input = (context.Seed, Rows: layout.Shape[0]);
        IReadOnlyDictionary<string, float[]>? pretrained = ReadPretrained();
        float[]? Start(Weight weight) => pretrained?.GetValueOrDefault(weight.Name) is not { } values ? null
            : weight.Name == Pixels.MeanImage ? BundledResNet18.Resize(values, Size)
            : values;

        if (Head is null)
        {
            var whole = new Network(job.Logits, job.Feed, Start, context.Seed);
            return SoftmaxModel.Train(whole, layout, () => TrainUnfrozen(whole).Report);
        }

        CheckMemory(job.Tap, training.Count);
        Tuned? tuned = null;
        FitReport report = Untrained;
        if (Epochs > 0 && job.TapIsFrozen)
        {
            string skipped = $"Fine-tuning was skipped: with layers frozen through {FrozenThrough}, it cannot change the tap.";
            report = new([], [.. report.Warnings, skipped]);
        }
        else if (Epochs > 0)
        {
            object key = (this with { Head = null, Tap = null, TapPooling = null }, context.Seed, Pretrained.VersionOf(Weights));
            tuned = Recall(training, key, context) ?? Remember(training, Tune(key));
            report = tuned.Report;
        }

        var cut = new Network(job.Tap, job.Feed, weight => tuned?.Weights.GetValueOrDefault(weight.Name) ?? Start(weight), context.Seed);
        SampleSet Features() => Reusing(
            cut, tuned is null ? cut.Output : null, input, () => TapModel.Features(cut, training, context.CancellationToken));
        return TapModel.Join(cut, () => Head.Fit(Features(), context with { Progress = null }), layout, report);

        (FitReport Report, IEnumerable<Weight> Changed) TrainUnfrozen(Network whole)
        {
            var trainer = new Trainer(whole, layout, this, context, job.FrozenThrough);
            Layer? reused = job.FrozenThrough is { } frozen ? FrozenValues.LastBottleneck(job.Logits, frozen) : null;
            return (Reusing(whole, reused, input, () => Train(trainer, training)), trainer.Changing);
        }

        Tuned Tune(object key)
        {
            using var whole = new Network(job.Logits, job.Feed, Start, context.Seed);
            var (trained, changed) = TrainUnfrozen(whole);
            return new Tuned(key, changed.ToDictionary(weight => weight.Name, whole.Read), trained);
        }
    }

    private protected override IModel Load(ModelState state, SampleLayout layout)
    {
        var job = new Job(this, layout);
        INetwork network = StoredNetworks.Load(Head is null ? job.Logits : job.Tap, job.Input, state.Part("network"));
        return Head is null
            ? new SoftmaxModel(network, layout, Untrained)
            : TapModel.Join(network, () => Head.Load(state.Part("head")), layout, Untrained);
    }

    private protected override void EnsurePartsReady()
    {
        _ = ReadPretrained();
        Head?.EnsureReady();
    }

    // The features are needed only after fine-tuning, which can take hours.
    private static void CheckMemory(Layer tap, int samples)
    {
        double needed = tap.Shape.Aggregate((double)sizeof(float) * samples, (bytes, size) => bytes * size);
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new EegException(Invariant($"The tap's values for {samples} samples need {needed / 1e9:0.#} GB, ")
                + Invariant($"and there are {available / 1e9:0.#} GB. Pool the tap, or use smaller images or fewer samples."));
        }
    }

    private static Tuned? Recall(SampleSet training, object key, FitContext context)
    {
        if (!Latest.TryGetValue(training, out Tuned? tuned) || !tuned.Key.Equals(key))
            return null;
        foreach (Epoch epoch in tuned.Report.Epochs)
            context.Progress?.Report(epoch);
        return tuned;
    }

    private static Tuned Remember(SampleSet training, Tuned tuned)
    {
        Latest.Clear();
        Latest.AddOrUpdate(training, tuned);
        return tuned;
    }

    /// <summary>Does some work with a network whose values at a frozen layer, if there is one, are shared with other fits.</summary>
    private T Reusing<T>(Network network, Layer? frozen, (int Seed, int Rows) input, Func<T> work)
    {
        if (frozen is null)
            return work();

        // A layer has no identity beyond one description, so it goes by its place, and by its size where it pools a tap.
        object? weights = RandomWeights ? input.Seed : Pretrained.VersionOf(Weights);
        string place = $"{frozen.Lineage().Last(layer => layer.Name is not null || layer.Inputs is []).Name} {frozen.Lineage().Count}";
        object key = (Backbone, weights, input.Rows, Size, Renderer, place, string.Join('x', frozen.Shape));
        network.Shortcut = (frozen, new FrozenValues(network, frozen, key).Feed);
        try
        {
            return work();
        }
        finally
        {
            network.Shortcut = null;
        }
    }

    private IReadOnlyDictionary<string, float[]>? ReadPretrained()
    {
        string? path = Weights ?? PublishedWeights.Find(Backbone);
        Ensure.That(
            Weights,
            path is { Length: > 0 } || RandomWeights || Backbone == Backbone.ResNet18,
            $"the path of torchvision's weights for {Backbone}, unless they were downloaded with PublishedWeights.Download or "
            + $"'workbench weights {Backbone.ToString().ToLowerInvariant()}'. To start from nothing, set RandomWeights");
        return RandomWeights ? null : Pretrained.Of(Backbone, path);
    }

    private FitReport Train(Trainer trainer, SampleSet training)
    {
        FitReport report = trainer.Train(training);
        return report with { Warnings = [.. Untrained.Warnings, .. report.Warnings] };
    }

    /// <summary>The outcome of fine-tuning, and in its key all that it depends on besides the samples.</summary>
    private sealed record Tuned(object Key, Dictionary<string, float[]> Weights, FitReport Report);

    /// <summary>The layers that the settings name, within one description of the backbone.</summary>
    private sealed class Job(FineTuning settings, SampleLayout layout)
    {
        public Layer Logits { get; } = settings.Describe(layout.Shape, layout.Outputs);

        public NetworkInput Input { get; } = new(layout.Shape, settings.Renderer, settings.Size);

        public Feed Feed => Input.Feed;

        public Layer? FrozenThrough => settings.FrozenThrough is { } name ? Find(name) : null;

        public Layer Tap => Find(settings.Tap ?? settings.Backbone.DefaultTap()) switch
        {
            { Shape: [_, int rows, int columns] } maps when settings.TapPooling is { } grid =>
                maps.MeanPoolTo(Math.Min(grid.Rows, rows), Math.Min(grid.Columns, columns)),
            var whole => whole,
        };

        public bool TapIsFrozen => FrozenThrough is { } frozen && !Tap.AllWeights().Except(frozen.AllWeights()).Any();

        private Layer Find(string name) => Logits.Lineage().Single(layer => layer.Name == name);
    }
}
