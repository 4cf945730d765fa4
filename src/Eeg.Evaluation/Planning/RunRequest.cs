namespace Eeg.Evaluation;

/// <summary>One cross-validation to carry out.</summary>
internal sealed record RunRequest(IRecipe Recipe, IProtocol Protocol, LabelledData Labels)
{
    private const int MostDraws = 200;

    /// <summary>All that a study of this kind consists of. Stored folds go by their run's place in this list.</summary>
    public static RunRequest[] For(PlanKind kind, StudyOptions options)
    {
        RunRequest first = First(options);
        return kind switch
        {
            PlanKind.Comparison => [.. options.Recipes.Select(recipe => first with { Recipe = recipe })],
            PlanKind.Audit => [.. first.ForAudit(options)],
            _ => [first, .. first.Refits(options)],
        };
    }

    public static int PermutationSeed(StudyOptions options, int number) => Seeds.Derive(options.Seed, Invariant($"permutation {number}"));

    public Fold[] Split(StudyOptions options) => FoldCheck.Split(Protocol, Labels.Trials, Seeds.Derive(options.Seed, "folds"));

    public string HashOfSplit(Fold[] folds)
    {
        static string Members(IEnumerable<Trial> side) =>
            Hashes.Of(side.SelectMany(trial => new[] { trial.Subject, trial.Id, trial.Label! }));

        IEnumerable<string> sides = folds.SelectMany(fold => new[] { Members(fold.Training), Members(fold.Test) });
        string[] teaching = Labels.Teaching.Count == 0 ? [] : [Members(Labels.Teaching)];
        return Hashes.Of([.. Labels.Classes, .. sides, .. teaching]);
    }

    private static RunRequest First(StudyOptions options)
    {
        var labels = LabelledData.Of(options);
        return new RunRequest(options.Recipes[0], options.Protocol ?? UsualProtocol.For(labels.Trials), labels);
    }

    private IEnumerable<RunRequest> Refits(StudyOptions options)
    {
        if (options.Permutations == 0)
            return [];

        var design = new StudyDesign(Labels.Trials, Split(options));
        bool isByStimulus = !options.Data.HasInertStimuli && DesignReview.FollowHeldOutStimuli(design);
        var exchanges = new Exchanges(BetweenPeople: true, isByStimulus);
        return Enumerable.Range(1, options.Permutations).Select(number => Refit(options, exchanges, PermutationSeed(options, number)));
    }

    /// <summary>
    /// The true labels can be split, so they are compared with permutations that can be too. If none turns up, the true labels stand in,
    /// which can only raise the p-value.
    /// </summary>
    private RunRequest Refit(StudyOptions options, Exchanges exchanges, int firstSeed)
    {
        int?[]? blocks = options.IsAsInRelease2 ? null : Blocks.Of(Labels.Trials);
        for (int draw = 0; draw < MostDraws; draw++)
        {
            int seed = draw == 0 ? firstSeed : Seeds.Derive(firstSeed, Invariant($"draw {draw}"));
            RunRequest permuted = this with { Labels = Labels.PermutedWithinPeople(seed, exchanges, blocks) };
            if (permuted.CanBeSplit(options))
                return permuted;
        }

        return this with { Labels = Labels.AsAPermutation() };
    }

    private IEnumerable<RunRequest> ForAudit(StudyOptions options)
    {
        if (Labels.Trials.DistinctBy(trial => trial.Subject).Count() == 1)
            throw new EegException("An audit holds people out, so it needs at least two. For one, run shuffled-windows and trials.");

        IEnumerable<RunRequest> UnderEachProtocol(LabelledData given) =>
            Audit.Protocols(options.Protocol).Select(protocol => this with { Protocol = protocol, Labels = given });
        LabelledData Across(int number) => Labels.PermutedBetweenTrials(PermutationSeed(options, number));
        LabelledData Within(int number) =>
            Labels.PermutedWithinPeople(PermutationSeed(options, -1 - number), new Exchanges(BetweenPeople: true));

        RunRequest[] main = [.. UnderEachProtocol(Labels), .. UnderEachProtocol(Across(0))];
        IEnumerable<int> numbers = Enumerable.Range(0, options.AuditPermutations);
        IEnumerable<LabelledData> further = numbers.Skip(1).Select(Across).Concat(numbers.Select(Within));
        return main.Concat(further.SelectMany(UnderEachProtocol).Where(request => request.CanBeSplit(options)));
    }

    // Among few trials, a permutation can leave a fold with one class to learn from.
    private bool CanBeSplit(StudyOptions options)
    {
        try
        {
            Split(options);
            return true;
        }
        catch (EegException)
        {
            return false;
        }
    }
}
