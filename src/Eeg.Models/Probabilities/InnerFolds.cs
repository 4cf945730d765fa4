namespace Eeg.Models;

/// <summary>Divides a training fold, so that a learner can see how it does on what it has not learned from.</summary>
internal static class InnerFolds
{
    public const string NoneWarning = "Training held too few people or trials to hold any out, so its scores are not probabilities.";

    private const int Count = 5;

    /// <summary>
    /// The places of each fold's samples. Whole people are held out, or whole trials if no person can be spared. A fold that would leave
    /// fewer than two classes to learn from is left out, so there may be none. No seed plays a part, so that training on a fold's
    /// people gives that fold's model.
    /// </summary>
    public static (int[] Training, int[] Test)[] Of(IReadOnlyList<LabelledOrigin> samples)
    {
        var ofPeople = Deal(samples, sample => (sample.Subject, ""));
        return ofPeople.Length > 0 ? ofPeople : Deal(samples, sample => (sample.Subject, sample.Trial));
    }

    private static (int[] Training, int[] Test)[] Deal(
        IReadOnlyList<LabelledOrigin> samples, Func<LabelledOrigin, (string Subject, string Trial)> groupOf)
    {
        IEnumerable<int> places = Enumerable.Range(0, samples.Count);
        int ClassesOf(IEnumerable<int> some) => some.DistinctBy(place => samples[place].Label).Count();

        // Sorting the groups by their class, where they have only one, spreads each class over the folds.
        var groups = places.GroupBy(place => groupOf(samples[place]))
            .OrderBy(group => ClassesOf(group) == 1 ? samples[group.First()].Label : -1)
            .ThenBy(group => group.Key.Subject, StringComparer.Ordinal)
            .ThenBy(group => group.Key.Trial, StringComparer.Ordinal);
        return
        [
            .. from hand in groups.Index().GroupBy(entry => entry.Index % Count, entry => entry.Item)
               let test = hand.SelectMany(own => own).Order().ToArray()
               let training = places.Except(test).ToArray()
               where ClassesOf(training) > 1
               select (training, test),
        ];
    }
}
