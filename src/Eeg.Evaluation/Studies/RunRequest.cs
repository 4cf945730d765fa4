namespace Eeg.Evaluation;

/// <summary>One cross-validation to carry out.</summary>
internal sealed record RunRequest(IRecipe Recipe, IProtocol Protocol, LabelledData Labels)
{
    /// <summary>All that a study of this kind consists of. Stored folds go by their run's place in this list.</summary>
    public static RunRequest[] For(PlanKind kind, StudyOptions options)
    {
        var labels = LabelledData.Of(options.Data, options.Scheme);
        var first = new RunRequest(options.Recipes[0], options.Protocol ?? Evaluation.Protocol.LeaveOneSubjectOut, labels);
        return kind switch
        {
            PlanKind.Comparison => [.. options.Recipes.Select(recipe => first with { Recipe = recipe })],
            PlanKind.Audit => ForAudit(first, options),
            _ => [first, .. Enumerable.Range(1, options.Permutations).Select(number =>
                first with { Labels = labels.PermutedWithinPeople(PermutationSeed(options, number)) })],
        };
    }

    private static RunRequest[] ForAudit(RunRequest first, StudyOptions options)
    {
        if (first.Labels.Trials.DistinctBy(trial => trial.Subject).Count() == 1)
            throw new EegException("An audit holds people out, so it needs at least two. For one, run shuffled-windows and trials.");

        LabelledData[] labellings = [first.Labels, first.Labels.PermutedBetweenTrials(PermutationSeed(options, 0))];
        return
        [
            .. from labels in labellings
               from protocol in Audit.Protocols(options.Protocol)
               select first with { Protocol = protocol, Labels = labels },
        ];
    }

    private static int PermutationSeed(StudyOptions options, int number) => Seeds.Derive(options.Seed, Invariant($"permutation {number}"));
}
