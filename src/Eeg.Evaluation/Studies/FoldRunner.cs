namespace Eeg.Evaluation;

/// <summary>Runs one fold: its searches on the training trials alone, then one fit and the test.</summary>
internal sealed class FoldRunner(SampleSource source, LabelledData labels, StudyMonitor monitor, StudyProgress at, int seed)
{
    private bool? isPerChannel;

    public FoldResult Run(IRecipe recipe, IReadOnlyList<Search> searches, Fold fold)
    {
        (recipe, var choices) = Choose(recipe, searches, fold);
        List<string> warnings = [];
        IRecipe adapted = recipe.AdaptTo(source.Profile, searches.Count > 0 ? warnings : []);
        if (searches.Count > 0)
            warnings.AddRange(source.Uncalibrated(adapted.Representation, monitor).Warnings);

        var (training, test) = fold.Divide(source.For(adapted, labels, monitor));
        var (scores, report) = FitAndPredict(recipe, training, test, at);
        warnings.AddRange(report.Warnings);
        foreach (int label in test.Select(sample => sample.Label).Except(training.Select(sample => sample.Label)))
            warnings.Add($"The class {labels.Classes[label]} was tested without any training trial, so it could not be predicted.");

        var trials = test.Zip(scores).GroupBy(
            pair => (pair.First.Subject, pair.First.Trial, pair.First.Label),
            pair => new SamplePrediction(pair.First.Time.Start, pair.First.Channel, pair.Second),
            (trial, samples) => new TrialPrediction(trial.Subject, trial.Trial, trial.Label, [.. samples]));
        return new(fold.Name, [.. trials], choices, report.Epochs, warnings);
    }

    /// <summary>Fits on every trial, with nothing held out.</summary>
    public FittedRecipe FitAll(IRecipe recipe, IReadOnlyList<Search> searches)
    {
        (recipe, var choices) = Choose(recipe, searches, new Fold("of all trials", labels.Trials, []));
        List<string> warnings = [.. labels.Warnings, .. source.Warnings];
        recipe = recipe.AdaptTo(source.Profile, warnings);
        Represented uncalibrated = source.Uncalibrated(recipe.Representation, monitor);
        SampleSet training = source.For(recipe, labels, monitor);
        monitor.Progress?.Report(at);
        IModel model = recipe.Learner.Fit(training, monitor.ForFit(seed, at));
        monitor.Progress?.Report(at with { Completed = at.Total });
        return new(
            recipe, source.Profile, labels.Classes, model, recipe.Calibration?.Fit(uncalibrated.Samples), choices,
            [.. warnings, .. uncalibrated.Warnings, .. model.Report.Warnings]);
    }

    private (IRecipe, List<SearchChoice>) Choose(IRecipe recipe, IReadOnlyList<Search> searches, Fold fold)
    {
        List<SearchChoice> choices = [];
        foreach (Search search in searches)
        {
            (recipe, SearchChoice choice) = Choose(recipe, search, fold);
            choices.Add(choice);
        }

        return (recipe, choices);
    }

    private IRecipe Adapt(IRecipe recipe) => recipe.AdaptTo(source.Profile, []);

    private (IRecipe, SearchChoice) Choose(IRecipe recipe, Search search, Fold outer)
    {
        bool byPeople = outer.Training.DistinctBy(trial => trial.Subject).Count() > 1
            && !outer.Training.Select(trial => trial.Subject).Intersect(outer.Test.Select(trial => trial.Subject)).Any();
        Fold[] inner;
        try
        {
            inner = FoldCheck.Split(
                byPeople ? Protocol.SubjectFolds(search.Folds) : Protocol.TrialFolds(search.Folds), outer.Training, seed);
        }
        catch (EegException error)
        {
            throw new EegException($"The training trials of fold {outer.Name} cannot support a search. {error.Message}", error);
        }

        List<CandidateScore> scored = [];
        List<IRecipe> tried = [];
        while (search.Next(recipe, source.Profile, scored) is { Length: > 0 } candidates)
        {
            // Candidates with the same samples are scored together, so that those are made once.
            var scores = candidates.GroupBy(candidate => Adapt(candidate.Recipe).Representation.Key)
                .SelectMany(alike => Score([.. alike], recipe, outer, inner)).ToDictionary(score => score.Name);
            scored.AddRange(candidates.Select(candidate => scores[candidate.Name]));
            tried.AddRange(candidates.Select(candidate => candidate.Recipe));
        }

        var (best, winner) = scored.Index().MaxBy(entry => entry.Item.Score);
        return (tried[best], new(winner.Name, scored));
    }

    private IEnumerable<CandidateScore> Score(Candidate[] candidates, IRecipe searched, Fold outer, Fold[] inner)
    {
        // Fold by fold, so that candidates that differ only in a late stage, such as the tap, can reuse the stage before.
        List<(int, int)>[] answers = [.. candidates.Select(_ => new List<(int, int)>())];
        foreach (Fold fold in inner)
        {
            (SampleSet? All, SampleSet? Training, SampleSet? Test) divided = default;
            foreach (var (candidate, answered) in candidates.Zip(answers))
            {
                SampleSet samples = SamplesOf(candidate, searched);
                if (divided.All != samples && fold.Divide(outer.Divide(samples).Training) is var (training, test))
                    divided = (samples, training, test);
                StudyProgress step = at with { Detail = $"{at.Detail}, trying {candidate.Name}" };
                var (scores, _) = FitAndPredict(candidate.Recipe, divided.Training!, divided.Test!, step);
                answered.AddRange(divided.Test!.Zip(scores, (sample, row) => (sample.Label, row.Best())));
            }
        }

        return candidates.Zip(answers, (candidate, answered) =>
            new CandidateScore(candidate.Name, new ConfusionMatrix(labels.Classes, answered).BalancedAccuracy));
    }

    // Where each channel gives its own samples, a combination of regions takes its share of them instead of making them anew.
    private SampleSet SamplesOf(Candidate candidate, IRecipe searched)
    {
        SampleSet Of(IRecipe recipe) => source.For(Adapt(recipe), labels, monitor with { Progress = null });

        Region[] regions = Search.RegionsOf(candidate.Name);
        if (regions.Length == 0 || searched.Calibration is not null || !(isPerChannel ??= Of(searched)[0].Channel is not null))
            return Of(candidate.Recipe);
        return Of(searched.With(Search.RegionsSetting, "all"))
            .Subset(sample => Electrode.Find(sample.Channel ?? "")?.Region is { } region && regions.Contains(region));
    }

    private (float[][] Scores, FitReport Report) FitAndPredict(IRecipe recipe, SampleSet training, SampleSet test, StudyProgress step)
    {
        monitor.CancellationToken.ThrowIfCancellationRequested();
        monitor.Progress?.Report(step);
        IModel model = Adapt(recipe).Learner.Fit(training, monitor.ForFit(seed, step));
        using (model as IDisposable)
        {
            float[][] scores = model.Predict(test.WithoutLabels());
            return scores.Length == test.Count && scores.All(row => row.Length == labels.Classes.Count && row.All(float.IsFinite))
                ? (scores, model.Report)
                : throw new EegException(
                    $"The model of {recipe.Name} must give {labels.Classes.Count} finite scores for each of {test.Count} samples, "
                        + "and did not.");
        }
    }
}
