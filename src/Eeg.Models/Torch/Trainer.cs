using TorchSharp;
using static TorchSharp.torch;

namespace Eeg.Models;

/// <summary>The training loop of every network: cross-entropy over shuffled batches, with early stopping.</summary>
/// <param name="network">What to train, in place. Its last layer gives the logits of <paramref name="layout"/>'s outputs.</param>
/// <param name="layout">Which class each output stands for.</param>
/// <param name="settings">The schedule.</param>
/// <param name="context">The seed, progress and cancellation.</param>
/// <param name="frozenThrough">The last layer to leave as it is, if any.</param>
internal sealed class Trainer(
    Network network, SampleLayout layout, NetworkLearner settings, FitContext context, Layer? frozenThrough = null)
{
    private const double NegligibleTrainingGain = 1e-3;
    private const int SamplesForStatistics = 256;

    private readonly HashSet<Layer> trained = [.. network.Output.Lineage().Except(frozenThrough?.Lineage() ?? [])];
    private int steps;
    private long rightInEpoch;

    /// <summary>The weights that training changes, running statistics included.</summary>
    public IEnumerable<Weight> Changing => network.Output.Lineage().Where(trained.Contains).SelectMany(layer => layer.Weights);

    public FitReport Train(SampleSet samples)
    {
        (SampleSet training, SampleSet? validation) = ValidationSplit.Of(samples, settings.ValidationShare, context.Seed);
        using DisposeScope scope = TorchRuntime.Enter();
        using IDisposable quiet = Nnpack.Pause();
        using var random = new Generator((ulong)Seeds.Derive(context.Seed, "dropout"));
        using IEnumerator<Sample[]> draws = Draws(training).GetEnumerator();

        // Frozen weights ask for no gradient, so the backward pass stops where they begin.
        (Weight Weight, Update Update)[] updates =
            [.. Changing.Where(weight => weight.Learned).Select(weight => (weight, settings.Optimiser(network[weight].requires_grad_())))];
        (Tensor Now, Tensor Best)[] kept =
            validation is null ? [] : [.. Changing.Select(weight => (network[weight], empty_like(network[weight])))];

        List<Epoch> epochs = [];
        Sample[] latest = [];
        (double Loss, int Epoch) best = (double.PositiveInfinity, 0);
        for (int number = 1; number <= settings.Epochs && draws.MoveNext(); number++)
        {
            double trainingLoss = TrainEpoch(draws.Current, number, updates, random);
            double? validationLoss = null;
            latest = draws.Current;
            if (validation is not null)
            {
                MeasureStatistics(latest);
                validationLoss = RequireFinite(Loss(validation), number);
            }

            epochs.Add(new(number, trainingLoss, validationLoss) { TrainingAccuracy = (double)rightInEpoch / latest.Length });
            context.Progress?.Report(epochs[^1]);

            if ((validationLoss ?? trainingLoss + NegligibleTrainingGain) < best.Loss)
            {
                best = (validationLoss ?? trainingLoss, number);
                Array.ForEach(kept, pair => pair.Best.copy_(pair.Now.detach()));
            }
            else if (settings.Patience > 0 && number - best.Epoch >= settings.Patience)
            {
                break;
            }
        }

        Array.ForEach(updates, update => network[update.Weight].requires_grad_(false));
        Array.ForEach(kept, pair => pair.Now.copy_(pair.Best));
        if (validation is null)
            MeasureStatistics(latest);

        // No loss has yet been computed with the last step's weights.
        RequireFinite(Loss(training.Take(1)), epochs.Count);
        return new(epochs, settings.ValidationShare > 0 && validation is null
            ? ["No trial could be kept back for validation without losing a class, so the last epoch's weights were kept."]
            : []);
    }

    // Each epoch's samples. A capped epoch carries on through the same shuffle, so that all are seen before any is seen again.
    private IEnumerable<Sample[]> Draws(SampleSet training)
    {
        var random = new Random(Seeds.Derive(context.Seed, "batches"));
        return Enumerable.Range(0, settings.Epochs).SelectMany(_ => training.Shuffled(random))
            .Chunk(Math.Min(settings.SamplesPerEpoch ?? int.MaxValue, training.Count));
    }

    private double TrainEpoch(Sample[] samples, int number, (Weight Weight, Update Update)[] updates, Generator random)
    {
        double elapsed = (number - 1.0) / Math.Max(1, settings.Epochs - 1);
        double rate = double.Lerp(settings.LearningRate, settings.FinalLearningRate ?? settings.LearningRate, elapsed);
        double total = 0;
        rightInEpoch = 0;
        foreach (Sample[] batch in InBatches(samples))
            total += batch.Length * RequireFinite(Step(batch, new(++steps, rate, elapsed), updates, random), number);
        return total / samples.Length;
    }

    // Batches are evened out, since a last one of two or three samples would upset the batch norms.
    private IEnumerable<Sample[]> InBatches(Sample[] samples)
    {
        long batches = ((samples.Length - 1) / settings.BatchSize) + 1;
        for (long i = 0; i < batches; i++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            yield return samples[(int)(i * samples.Length / batches)..(int)((i + 1) * samples.Length / batches)];
        }
    }

    // Batch norms get their statistics from the weights as they now are. A running average lags behind them, badly so in a short fit.
    private void MeasureStatistics(Sample[] samples)
    {
        if (Changing.All(weight => weight.Learned))
            return;

        using IDisposable inference = no_grad();
        foreach ((int i, Sample[] batch) in InBatches([.. samples.Take(SamplesForStatistics)]).Index())
        {
            using DisposeScope scope = NewDisposeScope();
            Forward(batch, new(Random: null, Momentum: 1.0 / (i + 1)));
        }
    }

    private Tensor Forward(Sample[] batch, TrainingPass pass) => network.Forward(batch, layer => trained.Contains(layer) ? pass : null);

    private double Step(Sample[] batch, TrainingStep step, (Weight Weight, Update Update)[] updates, Generator random)
    {
        using DisposeScope scope = NewDisposeScope();
        using IDisposable recording = enable_grad();
        Tensor logits = Forward(batch, new(random, Momentum: 0));
        long[] targets = [.. batch.Select(sample => (long)layout.OutputOf(sample.Label))];
        Tensor wanted = tensor(targets, device: logits.device);
        Tensor loss = nn.functional.cross_entropy(logits, wanted);
        rightInEpoch += logits.argmax(1).eq(wanted).sum().item<long>();
        IList<Tensor> gradients = autograd.grad([loss], [.. updates.Select(update => network[update.Weight])]);

        using IDisposable paused = no_grad();
        foreach (((Weight weight, Update update), Tensor gradient) in updates.Zip(gradients))
        {
            update(gradient, step);
            if (weight.MaxNorm is { } limit)
                network[weight].copy_(network[weight].renorm(2, 0, limit));
        }

        return loss.item<float>();
    }

    private double Loss(IEnumerable<Sample> samples) => network.Run(samples, context.CancellationToken).Zip(samples, (logits, sample) =>
    {
        double largest = logits.Max();
        return largest + Math.Log(logits.Sum(logit => Math.Exp(logit - largest))) - logits[layout.OutputOf(sample.Label)];
    }).Average();

    private double RequireFinite(double loss, int epoch) => double.IsFinite(loss)
        ? loss
        : throw new EegException(Invariant($"Training diverged in epoch {epoch}: the loss is {loss}. ")
            + Invariant($"Lower the learning rate from {settings.LearningRate}, or scale the samples."));
}
