using System.Diagnostics;

namespace Eeg.Evaluation;

/// <summary>Times fits of growing size, and from those foretells one of any size.</summary>
internal sealed class FitProbe
{
    private const int FewestSamples = 32;
    private const int Growth = 4;
    private const double EnoughSeconds = 1;
    private const double SteepestPower = 2.2;

    private readonly SampleSet samples;
    private readonly int threads;
    private readonly CancellationToken cancellationToken;
    private readonly EpochSettings? training;
    private readonly Timing smaller;
    private readonly Timing larger;
    private readonly double secondsPerPass;

    /// <param name="recipe">The recipe, adapted to the data.</param>
    /// <param name="samples">What its learner would get, in a random order.</param>
    /// <param name="threads">How many fits run at once.</param>
    /// <param name="cancellationToken">Stops the trial.</param>
    public FitProbe(IRecipe recipe, SampleSet samples, int threads, CancellationToken cancellationToken)
    {
        (this.samples, this.threads, this.cancellationToken) = (samples, threads, cancellationToken);
        training = EpochSettings.Of(recipe);
        IRecipe brief = training?.Shortened(1).ApplyTo(recipe) ?? recipe;

        // The first fit also waits for libraries and the compiler, so it is timed again.
        larger = smaller = Time(brief, FewestThatFit(brief));
        while (larger.Count < samples.Count && (larger.Fitting < EnoughSeconds || larger == smaller))
        {
            // Two sizes that are nearly alike would show only noise.
            int next = 2 * Growth * larger.Count > samples.Count ? samples.Count : Growth * larger.Count;
            (smaller, larger) = (larger, Time(brief, next));
        }

        secondsPerPass = training is not null && larger.HasEpochs ? TimePass(recipe, training) : 0;
    }

    /// <summary>The most memory that the process held after any of the fits.</summary>
    public long WorkingSet { get; private set; }

    public double Seconds(double trained, double tested)
    {
        double further = training is null ? 0 : training.Passes(trained) - training.Shortened(1).Passes(trained);
        return FitSeconds(trained) + (secondsPerPass * further) + (PredictionSeconds(trained) * tested);
    }

    // Slower than in proportion is a fixed cost and a line. Faster is a power, as for a kernel machine.
    private double FitSeconds(double count)
    {
        double times = count / larger.Count;
        if (larger.Count == smaller.Count)
            return larger.Fitting * times;

        double power = Math.Log(larger.Fitting / smaller.Fitting) / Math.Log((double)larger.Count / smaller.Count);
        return power > 1 ? larger.Fitting * Math.Pow(times, Math.Min(power, SteepestPower)) : OnLine(timing => timing.Fitting, count);
    }

    // It grows at most in proportion to the training samples, as the search for neighbours does.
    private double PredictionSeconds(double trained) =>
        larger.Count == smaller.Count ? larger.Predicting : OnLine(timing => timing.Predicting, trained);

    private double OnLine(Func<Timing, double> seconds, double count)
    {
        double slope = Math.Max(0, seconds(larger) - seconds(smaller)) / (larger.Count - smaller.Count);
        return Math.Max(0, seconds(larger) + (slope * (count - larger.Count)));
    }

    // A learner may need more samples than it has components, neighbours or folds.
    private int FewestThatFit(IRecipe recipe)
    {
        for (int count = FewestSamples; ; count *= Growth)
        {
            try
            {
                return Time(recipe, count).Count;
            }
            catch (Exception error) when (error is EegException or ArgumentException && count < samples.Count)
            {
            }
        }
    }

    private double TimePass(IRecipe recipe, EpochSettings full)
    {
        int count = full.IsCappable ? Math.Min(samples.Count, Math.Max(smaller.Count, full.BatchSize)) : larger.Count;
        EpochSettings one = full.Shortened(1), more = one;
        double alone = Time(one.ApplyTo(recipe), count).Fitting, extra = 0;
        while (extra < EnoughSeconds && more.Epochs < full.Passes(int.MaxValue) / one.Passes(int.MaxValue) && more.Epochs < 1 << 10)
        {
            more = more with { Epochs = more.Epochs * 3 };
            extra = Time(more.ApplyTo(recipe), count).Fitting - alone;
        }

        return more == one ? 0 : Math.Max(0, extra) / (more.Passes(count) - one.Passes(count));
    }

    private Timing Time(IRecipe recipe, int count)
    {
        // Going through the classes in turn keeps even the smallest fit from having only one.
        var inTurn = samples.Index().GroupBy(entry => entry.Item.Label, entry => entry.Index).SelectMany(own => own.Index());
        int[] chosen = [.. inTurn.OrderBy(own => own.Index).Take(count).Select(own => own.Item)];
        Timing FitAndPredict(int _)
        {
            var clock = Stopwatch.StartNew();
            IModel model = recipe.Learner.Fit(samples.Subset(chosen), new FitContext { CancellationToken = cancellationToken });
            using var owned = model as IDisposable;
            double fitting = clock.Elapsed.TotalSeconds;
            SampleSet tested = samples.Subset(chosen.Take(Growth * FewestSamples)).WithoutLabels();
            model.Predict(tested);
            return new Timing(chosen.Length, fitting, (clock.Elapsed.TotalSeconds - fitting) / tested.Count, model.Report.Epochs.Count > 0);
        }

        Timing slowest = InParallel.MapApart(new int[threads], FitAndPredict, threads, cancellationToken).MaxBy(timing => timing.Fitting)!;
        WorkingSet = Math.Max(WorkingSet, Environment.WorkingSet);
        return slowest;
    }

    /// <summary>The seconds of a fit to so many samples, and of one prediction by it.</summary>
    private sealed record Timing(int Count, double Fitting, double Predicting, bool HasEpochs);
}
