namespace Eeg.Evaluation;

/// <summary>What the trials and folds of a run show before anything is fitted.</summary>
/// <param name="Concerns">The confounds found.</param>
/// <param name="LabelsFollowHeldOutStimuli">Whether each stimulus, rather than each trial, is one piece of evidence.</param>
internal sealed record DesignReview(IReadOnlyList<Concern> Concerns, bool LabelsFollowHeldOutStimuli)
{
    /// <summary>Whether each person has models of their own, so that people share no training data; null if that was not stored.</summary>
    public bool? FitsEachPersonAlone { get; init; }

    /// <summary>Whether rest from baselines was checked as any other rest is.</summary>
    public bool HasCheckedBaselines { get; init; }

    /// <summary>None for permuted labels, for shuffled windows, and in results from before release 0.3.0.</summary>
    public IReadOnlyList<ControlScore> Controls { get; init; } = [];

    /// <summary>Whether the data is the simulator's own, whose gamma a control would take for muscle.</summary>
    public bool HasOnlyBrainEffects { get; init; }

    public static DesignReview Of(StudyDesign design, bool hasInertStimuli, bool fitsEachPersonAlone)
    {
        Concern? stimulus = hasInertStimuli ? null : StimulusConcern(design);
        Concern?[] found = [stimulus, .. OrderConcerns.Of(design), PersonConcern(design)];
        return new DesignReview([.. found.OfType<Concern>()], !hasInertStimuli && FollowHeldOutStimuli(design))
        {
            FitsEachPersonAlone = fitsEachPersonAlone,
            HasCheckedBaselines = true,
        };
    }

    public static bool FollowHeldOutStimuli(StudyDesign design) =>
        design.OnBothSides(trial => trial.Stimulus).Count == 0 && design.GuessFrom(trial => trial.Stimulus) is not null;

    private static Concern? StimulusConcern(StudyDesign design)
    {
        if (design.GuessAcrossFolds(trial => trial.Stimulus) is not { } score)
            return null;

        var stimuliByClass = design.Trials.GroupBy(trial => trial.Label, trial => trial.Stimulus);
        string protocol = design.IsOfOnePerson ? "leave-one-stimulus-out" : "subjects-and-stimuli";
        string remedy = stimuliByClass.Any(stimuli => stimuli.Distinct().Count() == 1)
            ? $"A class with one stimulus cannot be told from it: record several for each, and run the protocol {protocol}. "
                + "If the task itself is the class that you want, leave the stimulus out of the data."
            : $"Run the protocol {protocol}{(design.IsOfOnePerson ? "" : ", or leave-one-stimulus-out")}.";
        return new Concern(ConcernKind.Stimulus, $"The stimulus alone gives the label ({ResultText.Percent(score)} balanced accuracy), "
            + $"and the same stimuli are in training and test, so a model can score by recognising them. {remedy}")
        {
            Reach = score - design.Chance,
        };
    }

    private static Concern? PersonConcern(StudyDesign design)
    {
        // The test against chance allows for people's habits of rating, so only a strong tie between person and label counts.
        const double LeastGain = 0.5;
        if (design.GuessAcrossFolds(trial => trial.Subject, LeastGain, withinPeople: false) is { } score)
        {
            return new Concern(ConcernKind.Design, $"The person alone gives the label ({ResultText.Percent(score)} balanced accuracy), and "
                + "the same people are in training and test, so a model can score by recognising them. Run the protocol loso.");
        }

        if (!MostlyTestsWhatAPersonDidNotTeach(design))
            return null;
        return new Concern(ConcernKind.Design, "For most test trials, the same person's training trials hold only other classes. A model "
            + "that recognises the person is then wrong more often than chance, so the score is too low. Run the protocol loso.");
    }

    private static bool MostlyTestsWhatAPersonDidNotTeach(StudyDesign design)
    {
        int tested = 0;
        int untaught = 0;
        foreach (var (training, test) in design.Folds)
        {
            var taught = training.Select(place => design.Trials[place]).ToLookup(trial => trial.Subject, trial => trial.Label);
            tested += test.Length;
            untaught += test.Select(place => design.Trials[place])
                .Count(trial => taught.Contains(trial.Subject) && !taught[trial.Subject].Contains(trial.Label));
        }

        return 2 * untaught > tested;
    }
}
