namespace Eeg.Evaluation;

/// <summary>
/// Labelled trials and their folds, which can be asked whether some fact about trials gives their labels away. If it does, a model can
/// score by learning that fact from the EEG.
/// </summary>
internal sealed class StudyDesign
{
    // A fact counts once it covers this much of the way from chance to a perfect score, and one permutation in a hundred does as well.
    private const double UsualLeastGain = 0.2;
    private const int Permutations = 499;
    private const double Level = 0.01;

    // A small design can be wholly confounded, and still never reach that level.
    private const int FewestForPerfectGuess = 4;

    private const int Unknown = -1;

    private readonly int[] labels;

    public StudyDesign(IReadOnlyList<Trial> trials, IReadOnlyList<Fold> folds)
    {
        Trials = trials;
        List<string?> classes = [.. trials.Select(trial => trial.Label).Distinct()];
        ClassCount = classes.Count;
        labels = [.. trials.Select(trial => classes.IndexOf(trial.Label))];

        var places = trials.Index().ToDictionary(entry => entry.Item.Key(), entry => entry.Index);
        int[] Places(IEnumerable<Trial> side) => [.. side.Select(trial => places[trial.Key()])];

        // All folds of shuffled windows have every trial on both sides.
        Folds = [.. folds.Where(fold => fold.Shuffle is null or { Part: 0 }).Select(fold => (Places(fold.Training), Places(fold.Test)))];
    }

    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>The two sides of each fold, as places in <see cref="Trials"/>.</summary>
    public IReadOnlyList<(int[] Training, int[] Test)> Folds { get; }

    public int ClassCount { get; }

    public double Chance => 1.0 / ClassCount;

    /// <summary>The name of the protocol that made the folds, which advice then leaves out.</summary>
    public string Protocol { get; init; } = "";

    public bool IsOfOnePerson => Trials.All(trial => trial.Subject == Trials[0].Subject);

    /// <summary>A sentence that names those of some protocols that could be run instead; null if none could.</summary>
    public string? Advise(params string[] protocols)
    {
        string[] others = [.. protocols.Where(name => name != Protocol.Split(':')[0] && !(IsOfOnePerson && name == "loso"))];
        return others.Length == 0 ? null : $"Run the protocol {string.Join(" or ", others)}.";
    }

    /// <summary>The values of a fact that some fold has both in training and in test.</summary>
    public HashSet<object> OnBothSides(Func<Trial, object?> fact)
    {
        var (groups, values) = Number(fact);
        if (values.Count == 0)
            return [];

        HashSet<object> shared = [];
        foreach (var (training, test) in Folds)
        {
            bool[] isTrained = new bool[values.Count];
            foreach (int trial in training.Where(trial => groups[trial] != Unknown))
                isTrained[groups[trial]] = true;
            IEnumerable<int> tested = test.Select(trial => groups[trial]).Where(group => group != Unknown);
            shared.UnionWith(tested.Where(group => isTrained[group]).Select(group => values[group]));
        }

        return shared;
    }

    /// <summary>As <see cref="GuessFrom"/>, but only from those values of the fact that lie on both sides of a fold.</summary>
    public double? GuessAcrossFolds(Func<Trial, object?> fact, double leastGain = UsualLeastGain, bool withinPeople = true)
    {
        HashSet<object> shared = OnBothSides(fact);
        object? IfShared(Trial trial) => fact(trial) is { } value && shared.Contains(value) ? value : null;
        return GuessFrom(IfShared, leastGain, withinPeople);
    }

    /// <summary>The balanced accuracy of guessing each label from the other trials that share a fact; null if that tells little.</summary>
    /// <param name="fact">Null where it is not known.</param>
    /// <param name="leastGain">How much of the way from chance to a perfect score the guesses must cover.</param>
    /// <param name="withinPeople">Whether they must tell more than each person's own mix of classes does.</param>
    public double? GuessFrom(Func<Trial, object?> fact, double leastGain = UsualLeastGain, bool withinPeople = true)
    {
        var (groups, values) = Number(fact);
        if (values.Count == 0)
            return null;
        return IfTelling(given => CreditsByGroup(given, groups, values.Count), leastGain, withinPeople);
    }

    /// <summary>The same for guessing each label from that of one other trial, where there is one.</summary>
    public double? GuessFromOthers(int?[] others)
    {
        double?[] Credits(int[] given) =>
            [.. others.Select((other, trial) => other is null ? null : Credit(given[trial] == given[other.Value]))];
        return IfTelling(Credits, UsualLeastGain, withinPeople: true);
    }

    private static double? Credit(bool isRight) => isRight ? 1 : 0;

    private (int[] Groups, List<object> Values) Number(Func<Trial, object?> fact)
    {
        object?[] facts = [.. Trials.Select(fact)];
        List<object> values = [.. facts.OfType<object>().Distinct()];
        var numbers = values.Index().ToDictionary(value => value.Item, value => value.Index);
        return ([.. facts.Select(value => value is null ? Unknown : numbers[value])], values);
    }

    /// <summary>For each trial, 1 if its class is the one most over-represented among the others of its group; a tie is shared.</summary>
    private double?[] CreditsByGroup(int[] given, int[] groups, int groupCount)
    {
        int[] totals = new int[ClassCount];
        int[,] counts = new int[groupCount, ClassCount];
        for (int trial = 0; trial < given.Length; trial++)
        {
            totals[given[trial]]++;
            if (groups[trial] != Unknown)
                counts[groups[trial], given[trial]]++;
        }

        double?[] credits = new double?[given.Length];
        double[] shares = new double[ClassCount];
        for (int trial = 0; trial < given.Length; trial++)
        {
            if (groups[trial] == Unknown)
                continue;
            for (int label = 0; label < ClassCount; label++)
            {
                double others = counts[groups[trial], label] - (label == given[trial] ? 1 : 0);
                shares[label] = others / Math.Max(1, totals[label]);
            }

            double highest = shares.Max();
            if (highest > 0)
                credits[trial] = shares[given[trial]] == highest ? 1.0 / shares.AsSpan().Count(highest) : 0;
        }

        return credits;
    }

    private double? IfTelling(Func<int[], double?[]> credits, double leastGain, bool withinPeople)
    {
        double chance = 1.0 / ClassCount;
        double?[] earned = credits(labels);
        double score = BalancedMean(labels, earned);
        if (score < chance + (leastGain * (1 - chance)))
            return null;

        double[] guessed = [.. earned.OfType<double>()];
        if (guessed.Length >= FewestForPerfectGuess && guessed.All(credit => credit == 1))
            return score;

        return IsCommonByChance(score, credits, withinPeople) ? null : score;
    }

    private bool IsCommonByChance(double score, Func<int[], double?[]> credits, bool withinPeople)
    {
        var labelled = Trials.Select((trial, index) => (withinPeople ? trial.Subject : "", trial.Stimulus, labels[index]));
        var permutation = new LabelPermutation([.. labelled], new Exchanges(BetweenPeople: true), BlocksOnOneSide());
        var random = new Random(Seeds.Derive(0, "design"));
        IEnumerable<int[]> permuted = Enumerable.Range(0, Permutations).Select(_ => permutation.Next(random));
        int mostAllowed = (int)(Level * (Permutations + 1)) - 1;
        IEnumerable<int[]> atLeastAsGood = permuted.Where(given => BalancedMean(given, credits(given)) >= score - 1e-12);
        return atLeastAsGood.Skip(mostAllowed).Any();
    }

    // A block that a fold divides is the very confound that is looked for, so its epochs count one by one.
    private int?[] BlocksOnOneSide()
    {
        int?[] blocks = Blocks.Of(Trials);
        var divided =
            Folds.SelectMany(fold => fold.Training.Select(place => blocks[place]).Intersect(fold.Test.Select(place => blocks[place])));
        return divided.Any(block => block is not null) ? new int?[blocks.Length] : blocks;
    }

    // A trial with no guess counts at chance.
    private double BalancedMean(int[] given, double?[] credits) =>
        given.Zip(credits, (label, credit) => (Label: label, Credit: credit ?? (1.0 / ClassCount)))
            .GroupBy(trial => trial.Label)
            .Average(own => own.Average(trial => trial.Credit));
}
