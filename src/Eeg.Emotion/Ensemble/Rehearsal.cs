namespace Eeg.Emotion;

/// <summary>Teaching, tried on one person of the training fold: one trial of each class teaches, and their other trials test.</summary>
/// <param name="Teaching">The places of the samples that teach.</param>
/// <param name="Test">The places of those that test.</param>
internal sealed record Rehearsal(int[] Teaching, int[] Test)
{
    private const int Turns = 2;

    /// <summary>The first trials of each class teach, and then the second ones.</summary>
    /// <param name="samples">The training fold.</param>
    /// <param name="places">Those of its samples that can take part.</param>
    public static Rehearsal[] Of(LabelledOrigin[] samples, IEnumerable<int> places)
    {
        List<Rehearsal> rehearsals = [];
        foreach (IEnumerable<int> person in places.Order().GroupBy(place => samples[place].Subject))
        {
            IGrouping<string, int>[][] trialsByClass =
            [
                .. person.GroupBy(place => samples[place].Label)
                    .Select(own => own.GroupBy(place => samples[place].Trial).ToArray())
                    .Where(trials => trials.Length >= Turns),
            ];
            if (trialsByClass.Length < 2)
                continue;

            int[] all = [.. trialsByClass.SelectMany(trials => trials).SelectMany(trial => trial)];
            for (int turn = 0; turn < Turns; turn++)
            {
                int[] teaching = [.. trialsByClass.SelectMany(trials => trials[turn])];
                rehearsals.Add(new Rehearsal(teaching, [.. all.Except(teaching)]));
            }
        }

        return [.. rehearsals];
    }
}
