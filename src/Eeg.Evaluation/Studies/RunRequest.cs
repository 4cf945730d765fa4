namespace Eeg.Evaluation;

/// <summary>One cross-validation to carry out.</summary>
internal sealed record RunRequest(IRecipe Recipe, IProtocol Protocol, LabelledData Labels)
{
    /// <summary>
    /// All that a study of this kind consists of, or did in an earlier format version. Stored folds go by their run's place in this list.
    /// </summary>
    public static RunRequest[] For(PlanKind kind, StudyOptions options, int version)
    {
        var labels = LabelledData.Of(options.Data, options.Scheme);
        var first = new RunRequest(options.Recipes[0], options.Protocol ?? Evaluation.Protocol.LeaveOneSubjectOut, labels);
        return kind switch
        {
            PlanKind.Comparison => [.. options.Recipes.Select(recipe => first with { Recipe = recipe })],
            PlanKind.Audit => [.. ForAudit(first, options, version)],
            _ => [first, .. Refits(first, options, version)],
        };
    }

    public Fold[] Split(StudyOptions options) => FoldCheck.Split(Protocol, Labels.Trials, Seeds.Derive(options.Seed, "folds"));

    private static IEnumerable<RunRequest> Refits(RunRequest first, StudyOptions options, int version)
    {
        if (options.Permutations == 0)
            return [];

        Exchanges exchanges = version == 1 ? ExchangesOfVersion1(first.Labels) : ExchangesFor(first, options);
        return Enumerable.Range(1, options.Permutations).Select(number =>
            first with { Labels = first.Labels.PermutedWithinPeople(PermutationSeed(options, number), exchanges) });
    }

    private static Exchanges ExchangesFor(RunRequest request, StudyOptions options)
    {
        var design = new StudyDesign(request.Labels.Trials, request.Split(options));
        return new Exchanges(BetweenPeople: true, ByStimulus: !options.Data.HasInertStimuli && DesignReview.FollowHeldOutStimuli(design));
    }

    // It exchanged classes between people only if every one of them had a single class.
    private static Exchanges ExchangesOfVersion1(LabelledData labels)
    {
        int people = labels.Trials.DistinctBy(trial => trial.Subject).Count();
        return new Exchanges(BetweenPeople: labels.Trials.DistinctBy(trial => (trial.Subject, trial.Label)).Count() == people);
    }

    private static IEnumerable<RunRequest> ForAudit(RunRequest first, StudyOptions options, int version)
    {
        LabelledData labels = first.Labels;
        if (labels.Trials.DistinctBy(trial => trial.Subject).Count() == 1)
            throw new EegException("An audit holds people out, so it needs at least two. For one, run shuffled-windows and trials.");

        IEnumerable<RunRequest> UnderEachProtocol(LabelledData given) =>
            Audit.Protocols(options.Protocol).Select(protocol => first with { Protocol = protocol, Labels = given });
        LabelledData Across(int number) => labels.PermutedBetweenTrials(PermutationSeed(options, number));
        LabelledData Within(int number) =>
            labels.PermutedWithinPeople(PermutationSeed(options, -1 - number), new Exchanges(BetweenPeople: true));

        // Version 1 had these six alone.
        RunRequest[] main = [.. UnderEachProtocol(labels), .. UnderEachProtocol(Across(0))];
        if (version == 1)
            return main;

        IEnumerable<int> numbers = Enumerable.Range(0, options.AuditPermutations);
        IEnumerable<LabelledData> further = numbers.Skip(1).Select(Across).Concat(numbers.Select(Within));
        return main.Concat(further.SelectMany(UnderEachProtocol).Where(request => request.CanBeSplit(options)));
    }

    private static int PermutationSeed(StudyOptions options, int number) => Seeds.Derive(options.Seed, Invariant($"permutation {number}"));

    // Among few trials, a permutation can leave a fold with one class to learn from. The audit does without that one.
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
