namespace Eeg.Evaluation;

/// <summary>Holds a result against its controls.</summary>
internal static class ControlConcerns
{
    private const double ShareThatExplains = 0.6;

    // A control that beats another by no more than this may see the same thing.
    private const double Echo = 0.1;

    // One control in a hundred gets this far by luck.
    private const double LeastDeviations = 2.33;

    /// <summary>For each kind, the best control that explains most of the margin over chance.</summary>
    public static IEnumerable<Concern> Of(StudyResult result)
    {
        if (result.Controls.Count == 0 || result.Review.HasOnlyBrainEffects || !result.Chance.IsSuggestive)
            return [];

        ConfusionMatrix trials = result.PerTrial.Pooled;
        double[] counts = [.. result.Votes.Evidence().Where(count => count > 0)];
        double chance = 1.0 / counts.Length;
        double deviation = Math.Sqrt(counts.Sum(count => chance * (1 - chance) / count)) / counts.Length;
        double margin = Math.Max(trials.BalancedAccuracy, result.Chance.Observed) - chance;

        // A perfect control counts however few the trials are.
        double needed = Math.Min(1 - 1e-9, chance + Math.Max(ShareThatExplains * margin, LeastDeviations * deviation));
        (IControl Control, double Score)[] passing =
        [
            .. from score in result.Controls
               join control in ControlScoring.All on score.Name equals control.Name
               where score.BalancedAccuracy >= needed
               select (control, score.BalancedAccuracy),
        ];

        // Blinks and muscle also make single electrodes stand out, and the signal larger.
        double ofTheFace = passing.Where(own => own.Control is EyeControl or MuscleControl).Select(own => own.Score).DefaultIfEmpty().Max();
        bool EchoesTheFace(IControl control, double score) => control is ElectrodeControl or SizeControl && score <= ofTheFace + Echo;
        return
            from own in passing
            where !own.Control.IsShutOutBy(result) && !EchoesTheFace(own.Control, own.Score)
            group own by own.Control.Kind into alike
            let best = alike.MaxBy(own => own.Score)
            select new Concern(
                alike.Key, $"{best.Control.Description} alone: {ResultText.Percent(best.Score)} balanced accuracy "
                + $"of trials, where the recipe has {ResultText.Percent(trials.BalancedAccuracy)}. {best.Control.Remedy}");
    }

    public static Html Chart(StudyResult result)
    {
        if (result.Controls.Count == 0)
            return Html.Empty;
        Bar own =
            new(result.Setup.Recipe, result.PerTrial.Pooled.BalancedAccuracy, result.Setup.Leaks, result.PerTrial.BalancedAccuracyInterval);
        IEnumerable<Bar> controls =
            result.Controls.Select(control => new Bar(control.Name, control.BalancedAccuracy, Leaks: false) { IsControl = true });
        return BarChart.Of(
            [own, .. controls], 1.0 / result.Trials.DistinctBy(trial => trial.Actual).Count(), "Balanced accuracy per trial");
    }
}
