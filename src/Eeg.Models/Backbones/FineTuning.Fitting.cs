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
        IReadOnlyDictionary<string, float[]>? pretrained = ReadPretrained();
        float[]? Start(Weight weight) => pretrained?.GetValueOrDefault(weight.Name) is not { } values ? null
            : weight.Name == Pixels.MeanImage ? BundledResNet18.Resize(values, Size)
            : values;

        if (Head is null)
        {
            var whole = new Network(job.Logits, job.Feed, Start, context.Seed);
            return SoftmaxModel.Train(whole, layout, () => Train(new(whole, layout, this, context, job.FrozenThrough), training));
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
        return TapModel.Join(
            cut,
            () => Head.Fit(TapModel.Features(cut, training, context.CancellationToken), context with { Progress = null }), layout, report);

        Tuned Tune(object key)
        {
            using var whole = new Network(job.Logits, job.Feed, Start, context.Seed);
            var trainer = new Trainer(whole, layout, this, context, job.FrozenThrough);
            FitReport trained = Train(trainer, training);
            return new(key, trainer.Changing.ToDictionary(weight => weight.Name, whole.Read), trained);
        }
    }

    private protected override IModel Load(ModelState state, SampleLayout layout)
    {
        var job = new Job(this, layout);
        Network network = Network.Load(Head is null ? job.Logits : job.Tap, job.Feed, state.Part("network"));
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

    private IReadOnlyDictionary<string, float[]>? ReadPretrained()
    {
        Ensure.That(
            Weights,
            Weights is { Length: > 0 } || RandomWeights || Backbone == Backbone.ResNet18,
            $"the path of torchvision's weights for {Backbone}. Only ResNet18 brings its own; to start from nothing, set RandomWeights");
        return RandomWeights ? null : Pretrained.Of(Backbone, Weights);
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

        public Feed Feed { get; } = Batches.Images(settings.Renderer, layout.Shape, settings.Size);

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
