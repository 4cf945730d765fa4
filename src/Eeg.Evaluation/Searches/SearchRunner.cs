namespace Eeg.Evaluation;

/// <summary>Lets one search choose a recipe, from the training trials of one fold alone.</summary>
internal sealed class SearchRunner(FoldFitter fitter, Search search, IRecipe searched, Fold outer)
{
    private readonly FoldDivider divider = new(fitter.Source, fitter.Labels, fitter.Monitor with { Progress = null });
    private SampleSet? usualSamples;

    public (IRecipe Winner, SearchChoice Choice) Run()
    {
        if (SplitTraining() is not { } innerFolds)
        {
            Candidate first = search.Next(searched, fitter.Data.Profile, scored: [])[0];
            return (first.Recipe, new SearchChoice(first.Name, []));
        }

        List<ScoredCandidate> scored = [];
        while (search.Next(searched, fitter.Data.Profile, scored) is { Length: > 0 } round)
        {
            // Candidates with the same samples are scored together, so that those are made once.
            var alike = round.GroupBy(candidate => fitter.Adapt(candidate.Recipe).Representation.Key);
            var scores = alike.SelectMany(group => Score([.. group], innerFolds)).ToDictionary(score => score.Candidate.Name);
            scored.AddRange(round.Select(candidate => scores[candidate.Name]));
        }

        Candidate winner = scored.MaxBy(tried => tried.Score)!.Candidate;
        CandidateScore[] all = [.. scored.Select(tried => new CandidateScore(tried.Candidate.Name, tried.Score))];
        return (winner.Recipe, new SearchChoice(winner.Name, all));
    }

    /// <summary>Null where permuted labels leave too little to choose by. That is no fault of the study.</summary>
    private Fold[]? SplitTraining()
    {
        int folds = search.Folds;
        bool hasSeveralPeople = outer.Training.DistinctBy(trial => trial.Subject).Count() > 1;
        IProtocol protocol = hasSeveralPeople && outer.HoldsPeopleOut ? Protocol.SubjectFolds(folds) : Protocol.TrialFolds(folds);
        try
        {
            return FoldCheck.Split(protocol, outer.Training, fitter.Seed);
        }
        catch (EegException) when (fitter.Labels.IsPermuted)
        {
            return null;
        }
        catch (EegException error)
        {
            throw new EegException($"The training trials of fold {outer.Name} cannot support a search. {error.Message}", error);
        }
    }

    private IEnumerable<ScoredCandidate> Score(Candidate[] candidates, Fold[] innerFolds)
    {
        // Fold by fold, so that candidates that differ only in a late stage, such as the tap, can reuse the stage before.
        // A learner knows that stage by the very set that it was given, so equal samples are divided once.
        List<(int Actual, int Predicted)>[] answers = [.. candidates.Select(_ => new List<(int, int)>())];
        foreach (Fold fold in innerFolds)
        {
            (SampleSet Samples, IStep? Calibration)? divided = null;
            FoldSamples? sides = null;
            foreach (var (candidate, answered) in candidates.Zip(answers))
            {
                IRecipe adapted = fitter.Adapt(candidate.Recipe);
                var wanted = (Samples: SamplesOf(candidate), adapted.Calibration);
                if (sides is null || !wanted.Equals(divided))
                    sides = divider.Divide(adapted, fold, outer.Divide(wanted.Samples).Training);
                divided = wanted;
                if (sides.Training.Count == 0 || sides.Test.Count == 0)
                    continue;

                float[][] scores = fitter.FitAndPredict(candidate.Recipe, sides, trying: candidate.Name).Scores;
                answered.AddRange(sides.Test.Zip(scores, (sample, row) => (sample.Label, row.Best())));
            }
        }

        if (answers.Any(answered => answered.Count == 0))
            throw new EegException($"Too few training trials of fold {outer.Name} can be used to support a search.");
        return candidates.Zip(answers, (candidate, answered) =>
            new ScoredCandidate(candidate, new ConfusionMatrix(fitter.Labels.Classes, answered).BalancedAccuracy));
    }

    // A combination of regions takes its share of all channels' samples or features, instead of making them anew.
    private SampleSet SamplesOf(Candidate candidate)
    {
        if (candidate.Regions is not { } regions)
            return SamplesOf(candidate.Recipe);

        Sample some = (usualSamples ??= SamplesOf(searched))[0];
        if (some.Channel is not null && searched.Calibration is null)
            return SamplesOf(searched.InRegions(null)).Subset(sample => regions.Hold(sample.Channel));

        if (usualSamples.FeatureNames is not null)
            TakeColumns(candidate);
        return SamplesOf(candidate.Recipe);
    }

    private SampleSet SamplesOf(IRecipe recipe) => divider.Labelled(fitter.Adapt(recipe));

    // The source keeps what it made, so asking for it again costs nothing.
    private void TakeColumns(Candidate candidate)
    {
        IRepresentation narrower = fitter.Adapt(candidate.Recipe).Representation;
        fitter.Source.Of(narrower, fitter.Monitor with { Progress = null }, wider: fitter.Adapt(searched).Representation);
    }
}
