namespace Eeg.Evaluation;

/// <summary>Divides and reads a study's trials, and checks all that can be checked before any is represented.</summary>
internal sealed class StudyPlanner
{
    private readonly StudyOptions options;
    private (LabelledData Labels, IProtocol Protocol, DesignReview Review)? latestReview;
    private readonly Dictionary<(IProtocol, bool OnTrials, bool OnRest), ControlScore[]> controls = [];
    private Concern[]? concernsOfRest;

    public StudyPlanner(StudyOptions options, PlanKind kind, StudyMonitor monitor)
    {
        this.options = options;
        Requests = RunRequest.For(kind, options);

        // The folds come first, since a protocol that the data cannot support is known without reading a signal.
        Folds = [.. Requests.Select(request => request.Split(options))];

        IReadOnlyList<Trial> trials = Requests[0].Labels.Trials;
        Data = new SurveyedTrials(options, Requests[0].Labels, monitor);
        TrialName[] names =
            [.. trials.Zip(Blocks.Of(trials), (trial, block) => new TrialName(trial.Subject, trial.Id, trial.Stimulus) { Block = block })];
        Plan = new StudyPlan(StudyPlan.CurrentVersion, kind, Data.DataHash, names, [.. Requests.Zip(Folds, PlanRun)])
        {
            HasSpoiltSignal = Data.DataHash != Data.DataHashInRelease2,
        };
    }

    public IReadOnlyList<RunRequest> Requests { get; }

    /// <summary>The folds of each request.</summary>
    public IReadOnlyList<Fold[]> Folds { get; }

    public SurveyedTrials Data { get; }

    public StudyPlan Plan { get; }

    private static IEnumerable<string> WarningsAboutFolds(RunRequest request, Fold[] folds)
    {
        Trial[] unused = [.. request.Labels.Trials.Except(folds.SelectMany(fold => fold.Training.Concat(fold.Test)))];
        if (unused.Length > 0)
        {
            string people = string.Join(", ", unused.Select(trial => trial.Subject).Distinct());
            yield return $"{request.Protocol.Name} could not use {ResultText.Trials(unused.Length)}, of these people: {people}.";
        }

        if (folds.Any(fold => fold.FollowsTime) && Chronology.IsAssumed(request.Labels.Trials))
            yield return "Some trials do not say when they were recorded, so they are taken in the order listed. Give them a run.";

        if (folds.Any(FoldCheck.HasAdjoiningTrials))
        {
            yield return "Some test trials directly adjoin a training trial of the same class in one file. If they are pieces of one "
                + "recording, these scores leak as shuffled windows do: list the recording as one trial, or hold people out.";
        }
    }

    private RunPlan PlanRun(RunRequest request, Fold[] folds)
    {
        FoldCheck.CheckContent(request.Protocol, folds, Data.HashOf);
        List<string> warnings = [.. request.Labels.Warnings, .. Data.Warnings];
        IRecipe adapted = request.Recipe.AdaptTo(Data.Profile, warnings);
        warnings.AddRange(WarningsAboutFolds(request, folds));
        warnings.AddRange(TeachingConcerns.Warnings(request.Labels));
        if (options.OutputFolder is not null)
            warnings.AddRange(StoredIdentity.WarningsOfUnseen(request.Recipe, options.Searches));

        DesignReview review = Review(request, folds);
        CalibrationMethod[] calibrations = Contenders.Calibrations(request.Recipe, options.Searches, Data);
        CalibrationMethod? onRest = calibrations.FirstOrDefault(method => !method.SeesTrials);
        if (onRest is null && Data.Rest.SetAside.Count > 0)
            warnings.Add("The recordings set aside for calibration were not used, since the recipe does not calibrate on rest.");

        // The rest is the same in every run.
        if (onRest is not null)
            review = review with { Concerns = [.. concernsOfRest ??= [.. onRest.Concerns()], .. review.Concerns] };

        if (!request.Labels.IsPermuted && folds.All(fold => fold.Shuffle is null))
            review = review with { Controls = Controls(request, folds, calibrations) };

        StudySetup setup = SetupOf(request, adapted, folds, calibrations);
        (string, string?)[] classes = [.. request.Labels.Trials.Select(trial => (trial.Subject, trial.Label))];
        return new RunPlan(
            setup,
            StoredIdentity.Of(request.Recipe, options.Searches, Data.Profile, StudyPlan.CurrentVersion),
            request.HashOfSplit(folds),
            [.. folds.Select(fold => fold.Name)],
            warnings)
        {
            Review = review,
            DiscardsFoldsOfVersion2 =
                ResultsOfVersion2.MayHaveLostAClass(setup, Fold.FitEachPersonAlone(folds), classes) || CentresOnUnequalTrials(calibrations),
        };
    }

    private bool CentresOnUnequalTrials(CalibrationMethod[] calibrations)
    {
        bool AreUnequal(IEnumerable<double> seconds) => seconds.Max() > 1.1 * seconds.Min();
        return calibrations.Any(method => method.SeesTrials)
            && Data.Trials.GroupBy(trial => trial.Subject, trial => Data.SurveyOf(trial).Duration).Any(AreUnequal);
    }

    private ControlScore[] Controls(RunRequest request, Fold[] folds, CalibrationMethod[] calibrations)
    {
        // The recipes of a comparison share their labels and folds, and mostly their kind of calibration.
        var key = (request.Protocol, calibrations.Any(method => method.SeesTrials), calibrations.Any(method => !method.SeesTrials));
        if (!controls.TryGetValue(key, out ControlScore[]? scores))
            scores = controls[key] = ControlScoring.Of(request.Labels, Data, new StudyDesign(request.Labels.Trials, folds), calibrations);
        return scores;
    }

    private DesignReview Review(RunRequest request, Fold[] folds)
    {
        // The recipes of a comparison share their labels and folds.
        if (latestReview is { } latest && ReferenceEquals(latest.Labels, request.Labels) && latest.Protocol == request.Protocol)
            return latest.Review;

        var design = new StudyDesign(request.Labels.Trials, folds) { Protocol = request.Protocol.Name };
        var review = DesignReview.Of(design, options.Data.HasInertStimuli, Fold.FitEachPersonAlone(folds)) with
        {
            HasOnlyBrainEffects = options.Data is { HasInertStimuli: true, IsSimulated: true },
        };
        Concern? overlaps = folds.Any(fold => fold.Shuffle is not null) ? SharedSignalConcerns.Overlaps(design.Trials) : null;
        Concern?[] ofSignals = [overlaps, SharedSignalConcerns.Duplicates(design, Data.FamiliesOfCopies), Data.Identities.In(design)];
        review = review with { Concerns = [.. ofSignals.OfType<Concern>(), .. review.Concerns] };

        // What training and test have in common already need not be said again of teaching.
        bool IsNew(Concern concern) => concern.Kind != ConcernKind.Stimulus || review.Concerns.All(other => other.Kind != concern.Kind);
        Concern[] ofTeaching = [.. TeachingConcerns.Of(request.Labels, Data, options.Data.HasInertStimuli).Where(IsNew)];
        review = review with { Concerns = [.. review.Concerns, .. ofTeaching] };
        latestReview = (request.Labels, request.Protocol, review);
        return review;
    }

    private StudySetup SetupOf(RunRequest request, IRecipe adapted, Fold[] folds, CalibrationMethod[] calibrations)
    {
        var (recipe, protocol, labels) = request;
        bool isReplaced = options.Searches.Any(search => search.Replacements is not null);
        return new StudySetup
        {
            Data = options.Data.Name,
            IsSimulated = options.Data.IsSimulated,
            Recipe = string.Join(" or ", Contenders.Whole(recipe, options.Searches).Select(whole => whole.Name).Distinct()),
            Settings = isReplaced ? new Dictionary<string, string>() : adapted.Settings,
            Searches = [.. options.Searches.Select(search => search.ToString())],
            IsCalibrated = calibrations.Length > 0,
            IsCalibratedOnRest = calibrations.Length > 0 && calibrations.All(method => !method.SeesTrials),
            IsTaught = labels.Teaching.Count > 0,
            Labels = labels.Scheme,
            IsPermuted = labels.IsPermuted,
            IsPermutedWithinPeople = labels.IsPermutedWithinPeople,
            Classes = labels.Classes,
            Protocol = protocol.Name,
            HoldsPeopleOut = folds.All(fold => fold.HoldsPeopleOut),
            Leaks = folds.Any(fold => fold.Shuffle is not null),
            Seed = options.Seed,
            Packages = PackageVersions.For(recipe),
        };
    }
}
