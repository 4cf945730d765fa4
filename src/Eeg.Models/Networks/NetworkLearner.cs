namespace Eeg.Models;

/// <summary>
/// The training schedule that all networks on TorchSharp share. Each minimises the cross-entropy over shuffled batches, and starts
/// from its paper's settings. Fitting needs a libtorch package in the program, and loading that or Eeg.Models.Onnx. Both give a
/// model that is <see cref="IDisposable"/>.
/// </summary>
public abstract record NetworkLearner : ILearner
{
    private protected NetworkLearner(int epochs, int batchSize, double learningRate) =>
        (Epochs, BatchSize, LearningRate) = (epochs, batchSize, learningRate);

    /// <summary>The most passes over the training samples.</summary>
    public int Epochs { get; init; }

    /// <summary>The most samples in one step. An epoch is cut into batches of nearly equal size.</summary>
    public int BatchSize { get; init; }

    /// <summary>The learning rate in the first epoch.</summary>
    public double LearningRate { get; init; }

    /// <summary>The learning rate in the last epoch, reached linearly; null keeps it constant.</summary>
    public double? FinalLearningRate { get; init; }

    /// <summary>The most samples drawn for one epoch; null takes all. None is drawn again until all have been.</summary>
    public int? SamplesPerEpoch { get; init; }

    /// <summary>
    /// The share of the training people (or trials, with fewer than five people) kept back for validation, from 0 to below 1.
    /// Above 0, the model has the weights of the epoch with the lowest validation loss.
    /// </summary>
    public double ValidationShare { get; init; }

    /// <summary>
    /// Stops after this many epochs without a lower validation loss or, without validation, a training loss lower by 0.001.
    /// 0 runs every epoch.
    /// </summary>
    public int Patience { get; init; }

    internal virtual Optimiser Optimiser => Optimisers.Adam();

    private protected virtual int FewestEpochs => 1;

    /// <inheritdoc/>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    /// <exception cref="EegException">The samples do not suit the network, training diverged, or the program has no back end.</exception>
    public IModel Fit(SampleSet training, FitContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(training);
        Check();
        context ??= new();
        context.CancellationToken.ThrowIfCancellationRequested();
        string remedy = Invariant($"Lower the batch size from {BatchSize}, use smaller samples, or give it more memory. ")
            + "A study keeps its finished folds, and continues from them with more memory. "
            + "Another batch size trains other models, and so needs another folder once a fold is stored.";
        IModel model = TorchRuntime.WithinMemory(() => Fit(training, SampleLayout.Of(training), context), remedy);
        ProcessTuning.AfterFit();
        return model;
    }

    /// <inheritdoc/>
    public IModel Load(ModelState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        if (!BuildSwitches.HasNetworks)
            throw new EegException(LoadFailures.OfMissingTorch(HostSystem.Current));
        Check();
        return Load(state, SampleLayout.Load(state));
    }

    /// <inheritdoc/>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    /// <exception cref="EegException">The program has no back end, or a weights file is missing or damaged.</exception>
    public void EnsureReady()
    {
        Check();
        EnsurePartsReady();
        _ = TorchRuntime.Device;
    }

    /// <summary>How many numbers the whole network has that gradients can change. Counting them needs no libtorch.</summary>
    /// <param name="shape">The shape of one sample.</param>
    /// <param name="classes">How many classes it tells apart.</param>
    public long ParameterCount(IReadOnlyList<int> shape, int classes)
    {
        ArgumentNullException.ThrowIfNull(shape);
        Ensure.That(string.Join(", ", shape), shape.Count > 0 && shape.Min() > 0, "sizes of at least 1", nameof(shape));
        Ensure.AtLeast(classes, 1);
        Check();
        return Describe(shape, classes).ParameterCount;
    }

    /// <summary>The layers, from a sample of this shape to one logit for each class.</summary>
    internal abstract Layer Describe(IReadOnlyList<int> shape, int classes);

    private protected void RequireDimensions(IReadOnlyList<int> shape, params string[] dimensions)
    {
        if (shape.Count != dimensions.Length)
        {
            throw new EegException(
                $"{GetType().Name} needs samples of [{string.Join(", ", dimensions)}], but these are [{string.Join(", ", shape)}].");
        }
    }

    private protected virtual void Check()
    {
        Ensure.AtLeast(Epochs, FewestEpochs);
        Ensure.AtLeast(BatchSize, 1);
        Ensure.That(LearningRate, LearningRate is > 0 and < float.MaxValue, "positive and finite");
        Ensure.That(FinalLearningRate, FinalLearningRate is null or (>= 0 and < float.MaxValue), "finite and at least 0");
        Ensure.That(SamplesPerEpoch, SamplesPerEpoch is null or >= 1, "at least 1");
        Ensure.ShareBelowOne(ValidationShare);
        Ensure.AtLeast(Patience, 0);
    }

    /// <summary>Checks what a fit needs besides its settings and Torch, but loading a saved model does not.</summary>
    private protected virtual void EnsurePartsReady()
    {
    }

    private protected virtual IModel Fit(SampleSet training, SampleLayout layout, FitContext context)
    {
        var network = new Network(Describe(layout.Shape, layout.Outputs), Batches.Values, _ => null, context.Seed);
        return SoftmaxModel.Train(network, layout, () => new Trainer(network, layout, this, context).Train(training));
    }

    private protected virtual IModel Load(ModelState state, SampleLayout layout)
    {
        Layer logits = Describe(layout.Shape, layout.Outputs);
        INetwork network = StoredNetworks.Load(logits, new NetworkInput(layout.Shape), state.Part("network"));
        return new SoftmaxModel(network, layout, FitReport.Empty);
    }
}
