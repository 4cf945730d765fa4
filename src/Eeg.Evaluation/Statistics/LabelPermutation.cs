namespace Eeg.Evaluation;

/// <summary>
/// Exchanges labels between the whole trials of each person, so that neither a trial's windows nor a person's habits of rating
/// count as evidence. Where every person has a single class, people exchange their classes instead.
/// </summary>
internal sealed class LabelPermutation
{
    private readonly int[] labels;
    private readonly int[][] people;
    private readonly bool betweenPeople;

    public LabelPermutation(IReadOnlyList<(string Subject, int Label)> trials)
    {
        labels = [.. trials.Select(trial => trial.Label)];
        people = [.. Enumerable.Range(0, trials.Count).GroupBy(index => trials[index].Subject).Select(person => person.ToArray())];
        betweenPeople = people.All(person => person.All(index => labels[index] == labels[person[0]]));
    }

    public int[] Next(Random random)
    {
        int[] permuted = new int[labels.Length];
        int[][] donors = betweenPeople ? people.Shuffled(random) : people;
        for (int person = 0; person < people.Length; person++)
        {
            int[] own = people[person], sources = (int[])donors[person].Clone();
            random.Shuffle(sources);
            for (int position = 0; position < own.Length; position++)
                permuted[own[position]] = labels[sources[position % sources.Length]];
        }

        return permuted;
    }
}
