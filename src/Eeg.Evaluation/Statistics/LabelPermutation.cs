namespace Eeg.Evaluation;

/// <summary>Which labels may change places, besides those within each person's trials.</summary>
/// <param name="BetweenPeople">Whether the people who have a single class exchange their classes.</param>
/// <param name="ByStimulus">Whether all people's labels move together, from stimulus to stimulus.</param>
internal readonly record struct Exchanges(bool BetweenPeople, bool ByStimulus = false);

/// <summary>
/// Exchanges labels between the whole trials of each person, so that neither a trial's windows nor a person's habits of rating
/// count as evidence. Stored runs know their permutations by the labels that came out, so the draws must stay as they are.
/// </summary>
internal sealed class LabelPermutation
{
    private readonly int[] labels;
    private readonly int[][] trialsByPerson;
    private readonly int[] exchangedPeople;
    private readonly int[]? stimuli;

    // For each trial, the place of the label that it takes: that of its block's first trial.
    private readonly int[] places;

    /// <param name="trials">The trials.</param>
    /// <param name="exchanges">Which labels may change places.</param>
    /// <param name="blocks">From <see cref="Blocks.Of"/>. The trials of a block keep one label.</param>
    public LabelPermutation(IReadOnlyList<(string Subject, string? Stimulus, int Label)> trials, Exchanges exchanges, int?[]? blocks = null)
    {
        var units = trials.Index().GroupBy(trial => blocks?[trial.Index] ?? -1 - trial.Index).ToArray();
        places = [.. units.SelectMany((unit, place) => unit.Select(trial => (trial.Index, place))).Order().Select(trial => trial.place)];
        trials = [.. units.Select(unit => unit.First().Item)];

        labels = [.. trials.Select(trial => trial.Label)];
        IEnumerable<int> indices = Enumerable.Range(0, trials.Count);
        if (exchanges.ByStimulus)
        {
            List<string?> names = [.. trials.Select(trial => trial.Stimulus).Distinct()];
            stimuli = [.. trials.Select(trial => names.IndexOf(trial.Stimulus))];
            indices = indices.OrderBy(index => stimuli[index]);
        }

        trialsByPerson = [.. indices.GroupBy(index => trials[index].Subject).Select(person => person.ToArray())];
        exchangedPeople = exchanges.BetweenPeople ? [.. Enumerable.Range(0, trialsByPerson.Length).Where(HasOneClass)] : [];
    }

    public int[] Next(Random random)
    {
        int[] permuted = new int[labels.Length];
        int[] donors = DrawDonors(random);
        int[]? newPlaceOfStimulus = stimuli is null ? null : Enumerable.Range(0, stimuli.Max() + 1).Shuffled(random);
        for (int person = 0; person < trialsByPerson.Length; person++)
        {
            int[] sources = [.. trialsByPerson[donors[person]]];
            if (newPlaceOfStimulus is null)
                random.Shuffle(sources);
            else
                sources = [.. sources.OrderBy(index => newPlaceOfStimulus[stimuli![index]])];

            int[] own = trialsByPerson[person];
            for (int position = 0; position < own.Length; position++)
                permuted[own[position]] = labels[sources[position % sources.Length]];
        }

        return places.Length == permuted.Length ? permuted : Array.ConvertAll(places, place => permuted[place]);
    }

    /// <summary>For each person, whose labels they get: their own, unless they are among those who exchange.</summary>
    private int[] DrawDonors(Random random)
    {
        int[] donors = [.. Enumerable.Range(0, trialsByPerson.Length)];
        foreach (var (person, donor) in exchangedPeople.Zip(exchangedPeople.Shuffled(random)))
            donors[person] = donor;
        return donors;
    }

    private bool HasOneClass(int person) => trialsByPerson[person].DistinctBy(index => labels[index]).Count() == 1;
}
