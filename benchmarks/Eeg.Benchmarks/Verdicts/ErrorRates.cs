using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>How often many studies of one design said each thing, as shares of those that could be run.</summary>
/// <param name="Studies">How many could be run.</param>
/// <param name="Mean">Their mean balanced accuracy.</param>
/// <param name="Positive">Called the score above chance.</param>
/// <param name="Green">Did so with no concern, and so gave the plain verdict.</param>
/// <param name="MissesHalf">Gave a 95% interval without 0.5.</param>
/// <param name="MissesMean">Gave one without <paramref name="Mean"/>, which differs from 0.5 where the protocol itself is biased.</param>
/// <param name="Differ">Found the two recipes to differ, at 0.05.</param>
internal sealed record ErrorRates(
    int Studies, double Mean, double Positive, double Green, double MissesHalf, double MissesMean, double Differ)
{
    /// <summary>Null if the protocol refuses most studies of this design.</summary>
    public static ErrorRates? Of(DealtStudy design, int studies, int firstSeed = 0)
    {
        Findings[] all = [.. Enumerable.Range(firstSeed, studies).AsParallel().Select(design.Run).OfType<Findings>()];
        if (2 * all.Length < studies)
            return null;

        double Share(Func<Findings, bool> holds) => (double)all.Count(holds) / all.Length;
        double Missing(double truth) => Share(found => found.Interval is Interval range && (truth < range.Low || truth > range.High));
        double mean = all.Average(found => found.Score);
        return new ErrorRates(
            all.Length,
            mean,
            Positive: Share(found => found.IsAboveChance),
            Green: Share(found => found is { IsAboveChance: true, HasConcerns: false }),
            MissesHalf: Missing(0.5),
            MissesMean: Missing(mean),
            Differ: Share(found => found.RecipesDiffer));
    }
}
