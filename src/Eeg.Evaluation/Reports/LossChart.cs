namespace Eeg.Evaluation;

/// <summary>How training went, epoch by epoch.</summary>
internal static class LossChart
{
    /// <summary>One line for each fold.</summary>
    public static Html Of(IReadOnlyList<FoldResult> folds) => Of([.. folds.Select(fold => ("", fold.Epochs))]);

    /// <summary>One line for each run, which is the mean over all that it has of each epoch.</summary>
    public static Html Of(IReadOnlyList<(string Name, IReadOnlyList<Epoch> Epochs)> runs)
    {
        LinePlot Plot(string caption, string up, Func<Epoch, double?> value)
        {
            (double, double)[] Means(IEnumerable<Epoch> epochs) =>
            [
                .. epochs.Where(epoch => value(epoch) is not null).GroupBy(epoch => epoch.Number)
                    .Select(alike => ((double)alike.Key, alike.Average(value)!.Value)),
            ];
            return new LinePlot(caption, "Epoch", up, [.. runs.Select(run => new PlotLine(run.Name, Means(run.Epochs)))]);
        }

        return LinePlot.Panels(
        [
            Plot("Training", "Loss", epoch => epoch.TrainingLoss),
            Plot("Training", "Accuracy (%)", epoch => 100 * epoch.TrainingAccuracy),
            Plot("Validation, within the training fold", "Loss", epoch => epoch.ValidationLoss),
        ]);
    }
}
