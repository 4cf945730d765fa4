namespace Eeg.Evaluation;

/// <summary>Divides and reads a study's trials, and checks all that can be checked before any is represented.</summary>
internal sealed class StudyPlanner
{
    private readonly StudyOptions options;
    private (LabelledData Labels, IProtocol Protocol, DesignReview Review)? latestReview;

    public StudyPlanner(StudyOptions options, PlanKind kind, StudyMonitor monitor)
    {
        this.options = options;
        Requests = RunRequest.For(kind, options, StudyPlan.CurrentVersion);

        // The folds come first, since a protocol that the data cannot support is known without reading a signal.
        Folds = [.. Requests.Select(request => request.Split(options))];

        IReadOnlyList<Trial> trials = Requests[0].Labels.Trials;
        Source = new SampleSource(options, trials, monitor);
        TrialName[] names = [.. trials.Select(trial => new TrialName(trial.Subject, trial.Id, trial.Stimulus))];
        Plan = new StudyPlan(StudyPlan.CurrentVersion, kind, Source.DataHash, names, [.. Requests.Zip(Folds, PlanRun)]);
    }

    public IReadOnlyList<RunRequest> Requests { get; }

    /// <summary>The folds of each request.</summary>
    public IReadOnlyList<Fold[]> Folds { get; }

    public SampleSource Source { get; }

    public StudyPlan Plan { get; }

    /// <summary>The plan as the release that wrote this format version would have known it.</summary>
    public StudyPlan PlanInVersion(int version)
    {
        if (version == Plan.FormatVersion)
            return Plan;

        RunPlan[] runs = [.. Plan.Runs.Zip(RunRequest.For(Plan.Kind, options, version), (run, request) => run with
        {
            Identity = IdentityOf(request.Recipe, version),
            Split = HashOfSplit(request.Labels, request.Split(options)),
        })];
        return Plan with { FormatVersion = version, DataHash = Source.DataHashOfVersion1, Runs = runs };
    }

    private static string HashOfSplit(LabelledData labels, Fold[] folds)
    {
        static string Members(IEnumerable<Trial> side) =>
            Hashes.Of(side.SelectMany(trial => new[] { trial.Subject, trial.Id, trial.Label! }));

        return Hashes.Of([.. labels.Classes, .. folds.SelectMany(fold => new[] { Members(fold.Training), Members(fold.Test) })]);
    }

    private static IEnumerable<string> WarningsAboutFolds(RunRequest request, Fold[] folds)
    {
        Trial[] unused = [.. request.Labels.Trials.Except(folds.SelectMany(fold => fold.Training.Concat(fold.Test)))];
        if (unused.Length > 0)
        {
            string people = string.Join(", ", unused.Select(trial => trial.Subject).Distinct());
            yield return $"{request.Protocol.Name} could not use {ResultText.Trials(unused.Length)}, of these people: {people}.";
        }

        if (Protocol.FollowsTime(request.Protocol.Name) && Chronology.IsAssumed(request.Labels.Trials))
            yield return "Some trials do not say when they were recorded, so they are taken in the order listed. Give them a run.";

        if (folds.Any(FoldCheck.HasAdjoiningTrials))
        {
            yield return "Some test trials directly adjoin a training trial of the same class in one file. If they are pieces of one "
                + "recording, these scores leak as shuffled windows do: list the recording as one trial, or hold people out.";
        }
    }

    private StoredIdentity IdentityOf(IRecipe recipe, int version) => StoredIdentity.Of(recipe, options.Searches, Source.Profile, version);

    private RunPlan PlanRun(RunRequest request, Fold[] folds)
    {
        FoldCheck.CheckContent(request.Protocol, folds, Source.HashOf);
        List<string> warnings = [.. request.Labels.Warnings, .. Source.Warnings];
        IRecipe adapted = request.Recipe.AdaptTo(Source.Profile, warnings);
        warnings.AddRange(WarningsAboutFolds(request, folds));

        DesignReview review = Review(request, folds);
        IReadOnlyList<Trial> setAside = Source.Rest.SetAside;
        IStep[] calibrations = Contenders.Calibrations(request.Recipe, options.Searches, Source.Profile);
        if (calibrations.Any(step => step is IRestCalibration))
        {
            IEnumerable<Concern> ofRest = RestConcerns.Of(request.Labels.Trials, setAside, Source.FamiliesOfCopies);
            review = review with { Concerns = [.. ofRest, .. review.Concerns] };
        }
        else if (setAside.Count > 0)
        {
            warnings.Add("The recordings set aside for calibration were not used, since the recipe does not calibrate on rest.");
        }

        return new RunPlan(
            SetupOf(request, adapted, folds, calibrations),
            IdentityOf(request.Recipe, StudyPlan.CurrentVersion),
            HashOfSplit(request.Labels, folds),
            [.. folds.Select(fold => fold.Name)],
            warnings)
        {
            Review = review,
        };
    }

    private DesignReview Review(RunRequest request, Fold[] folds)
    {
        // The recipes of a comparison share their labels and folds.
        if (latestReview is { } latest && ReferenceEquals(latest.Labels, request.Labels) && latest.Protocol == request.Protocol)
            return latest.Review;

        var design = new StudyDesign(request.Labels.Trials, folds);
        var review = DesignReview.Of(design, options.Data.HasInertStimuli);
        Concern? overlaps = folds.Any(fold => fold.Shuffle is not null) ? SharedSignalConcerns.Overlaps(design.Trials) : null;
        Concern?[] ofSignals = [overlaps, SharedSignalConcerns.Duplicates(design, Source.FamiliesOfCopies)];
        review = review with { Concerns = [.. ofSignals.OfType<Concern>(), .. review.Concerns] };
        latestReview = (request.Labels, request.Protocol, review);
        return review;
    }

    private StudySetup SetupOf(RunRequest request, IRecipe adapted, Fold[] folds, IStep[] calibrations)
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
            IsCalibratedOnRest = calibrations.Length > 0 && calibrations.All(step => step is IRestCalibration),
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
