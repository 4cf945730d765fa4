namespace Eeg.Evaluation;

/// <summary>Lets one search choose a recipe, from the training trials of one fold alone.</summary>
internal sealed class SearchRunner(FoldFitter fitter, Search search, IRecipe searched, Fold outer)
{
    private readonly Fold[] innerFolds = SplitTraining(outer, search.Folds, fitter.Seed);
    private SampleSet? usualSamples;

    private StudyMonitor Quietly => fitter.Monitor with { Progress = null };

    public (IRecipe Winner, SearchChoice Choice) Run()
    {
        List<ScoredCandidate> scored = [];
        while (search.Next(searched, fitter.Source.Profile, scored) is { Length: > 0 } round)
        {
            // Candidates with the same samples are scored together, so that those are made once.
            var alike = round.GroupBy(candidate => fitter.Adapt(candidate.Recipe).Representation.Key);
            var scores = alike.SelectMany(group => Score([.. group])).ToDictionary(score => score.Candidate.Name);
            scored.AddRange(round.Select(candidate => scores[candidate.Name]));
        }

        Candidate winner = scored.MaxBy(tried => tried.Score)!.Candidate;
        CandidateScore[] all = [.. scored.Select(tried => new CandidateScore(tried.Candidate.Name, tried.Score))];
        return (winner.Recipe, new SearchChoice(winner.Name, all));
    }

    private static Fold[] SplitTraining(Fold outer, int folds, int seed)
    {
        bool hasSeveralPeople = outer.Training.DistinctBy(trial => trial.Subject).Count() > 1;
        IProtocol protocol = hasSeveralPeople && outer.HoldsPeopleOut ? Protocol.SubjectFolds(folds) : Protocol.TrialFolds(folds);
        try
        {
            return FoldCheck.Split(protocol, outer.Training, seed);
        }
        catch (EegException error)
        {
            throw new EegException($"The training trials of fold {outer.Name} cannot support a search. {error.Message}", error);
        }
    }

    private IEnumerable<ScoredCandidate> Score(Candidate[] candidates)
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
                    sides = fitter.Source.Divide(adapted, outer.Divide(wanted.Samples).Training, fold, fitter.Labels, Quietly);
                divided = wanted;
                if (sides.Training.Count == 0 || sides.Test.Count == 0)
                    continue;

                float[][] scores = fitter.FitAndPredict(candidate.Recipe, sides.Training, sides.Test, trying: candidate.Name).Scores;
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
            fitter.Source.Narrow(fitter.Adapt(candidate.Recipe).Representation, fitter.Adapt(searched).Representation, Quietly);
        return SamplesOf(candidate.Recipe);
    }

    private SampleSet SamplesOf(IRecipe recipe) => fitter.Source.Labelled(fitter.Adapt(recipe).Representation, fitter.Labels, Quietly);
}
