namespace Eeg.Models;

/// <summary>
/// For each class a three-layer sigmoid network that tells it from all others, trained on the squared error by the method of
/// Levenberg and Marquardt, as in Aracena et al. (2015). A class scores its network's share of the outputs.
/// Put <see cref="Standardise"/> before it, since large inputs saturate the units.
/// </summary>
public sealed record LevenbergMarquardtNetwork : ILearner
{
    /// <summary>Units in each network's hidden layer; by default 10.</summary>
    public int Hidden { get; init => field = Ensure.Positive(value); } = 10;

    /// <summary>The most steps to take, each over all training samples; by default 50.</summary>
    public int Epochs { get; init => field = Ensure.Positive(value); } = 50;

    /// <summary>
    /// The share of people, or of trials where people are few, kept back for early stopping; by default 0.15. With 0 there is none.
    /// </summary>
    public double ValidationShare { get; init => field = Ensure.Between(value, 0, 1); } = 0.15;

    /// <summary>Training stops after this many epochs without a lower validation loss, and keeps the best epoch; by default 6.</summary>
    public int Patience { get; init => field = Ensure.Positive(value); } = 6;

    /// <inheritdoc/>
    public IModel Fit(SampleSet training, FitContext? context = null) => Classifier.Fit(training, context, Train);

    /// <inheritdoc/>
    public IModel Load(ModelState state) => Classifier.Load(state, (width, classes) =>
    {
        int hidden = state.GetCount("hidden");
        return new Outputs([.. Enumerable.Range(0, classes).Select(label =>
            new Perceptron(width, hidden, state.GetFinite<float>(Invariant($"weights{label}"), Perceptron.WeightCount(width, hidden))))]);
    });

    private Outputs Train(TrainingData data)
    {
        var (training, validation) = ValidationSplit.Of(data.Samples, ValidationShare, data.Context.Seed);
        bool[] Targets(SampleSet part, int label) => Array.ConvertAll(data.LabelsOf(part), other => other == label);
        var random = new Random(Seeds.Derive(data.Context.Seed, "perceptrons"));
        MarquardtTrainer[] trainers = [.. Enumerable.Range(0, data.ClassCount).Select(label =>
            new MarquardtTrainer(Perceptron.Create(data.Width, Hidden, random), training.Rows(), Targets(training, label)))];

        var options = new ParallelOptions { CancellationToken = data.Token };
        List<Epoch> history = [];
        (Perceptron[] best, double lowest, int bestEpoch) = ([], double.PositiveInfinity, 0);
        bool[] moved = [.. trainers.Select(_ => true)];
        while (history.Count < Epochs && history.Count - bestEpoch < Patience && moved.Contains(true))
        {
            Parallel.For(0, trainers.Length, options, label => moved[label] = trainers[label].Step(data.Token));
            Perceptron[] networks = Array.ConvertAll(trainers, trainer => trainer.Network);
            double? held = validation is null ? null : networks.Select((network, label) =>
                MarquardtTrainer.MeanSquaredError(network, validation.Rows(), Targets(validation, label))).Average();
            var epoch = new Epoch(history.Count + 1, trainers.Average(trainer => trainer.Loss), held);
            if (!double.IsFinite(epoch.TrainingLoss + (held ?? 0)))
                throw new EegException("The features are too large for the network. Standardise them first.");
            history.Add(epoch);
            data.Context.Progress?.Report(epoch);
            if ((held ?? epoch.TrainingLoss) < lowest)
                (best, lowest, bestEpoch) = (networks, held ?? epoch.TrainingLoss, epoch.Number);
        }

        bool unguarded = validation is null && ValidationShare > 0;
        return new(best)
        {
            Report = new(history, unguarded ? ["No trial could be spared for validation, so there was no early stopping."] : []),
        };
    }

    private sealed class Outputs(Perceptron[] networks) : Scorer
    {
        public override double[][] Score(ReadOnlyMemory<float>[] samples) =>
            Array.ConvertAll(samples, sample => Shares(Array.ConvertAll(networks, network => network.Output(sample.Span))));

        public override void Save(ModelState state)
        {
            state.Set("hidden", networks[0].Hidden);
            foreach (var (label, network) in networks.Index())
                state.Set<float>(Invariant($"weights{label}"), network.Weights);
        }
    }
}
