namespace Eeg.Evaluation;

/// <summary>An immutable pipeline from trials to classes: a representation, an optional calibration, and a learner.</summary>
public interface IRecipe
{
    /// <summary>What results call it.</summary>
    string Name { get; }

    /// <summary>Every setting as text, as results show them.</summary>
    IReadOnlyDictionary<string, string> Settings { get; }

    /// <summary>Turns each trial into samples.</summary>
    IRepresentation Representation { get; }

    /// <summary>
    /// A step fitted for each person, without labels: on their training samples, or on all of theirs if they have none in training.
    /// An <see cref="IRestCalibration"/> is fitted on their rest instead.
    /// </summary>
    IStep? Calibration => null;

    /// <summary>Holds everything that is estimated from the training fold.</summary>
    ILearner Learner { get; }

    /// <summary>
    /// Whether a study may fit several folds at once, on threads of their own. The learner and the calibration must then be safe for that.
    /// It does not pay for a network, whose one fit keeps every core busy.
    /// </summary>
    bool FitsFoldsAtOnce => false;

    /// <summary>
    /// The recipe with whatever depends on the data settled, such as its electrodes. Doing this twice changes nothing more.
    /// </summary>
    /// <param name="data">What the trials have in common. It holds no signals and no labels.</param>
    /// <param name="warnings">Takes a line for each thing that the recipe has to do without.</param>
    IRecipe AdaptTo(DataProfile data, ICollection<string> warnings) => this;

    /// <summary>The recipe with one of its <see cref="Settings"/> changed. Grids and searches need it.</summary>
    IRecipe With(string setting, string value) =>
        throw new NotSupportedException($"The recipe {Name} has no setting '{setting}' to change.");

    /// <summary>
    /// The settings by which a stored run knows this recipe: it resumes only if they are the same. When a recipe gains a setting, leave
    /// that out while it has the value that gives the old behaviour, and runs stored before it still resume.
    /// </summary>
    /// <param name="formatVersion">The version of the run's <c>study.json</c>. What is returned for a version must never change.</param>
    IReadOnlyDictionary<string, string> StoredSettings(int formatVersion) => Settings;

    /// <summary>The scalp regions that a search may combine. By default, those of a <c>channels</c> setting, or of all the EEG.</summary>
    IReadOnlyList<Region> RegionsToSearch(DataProfile data) => RegionConvention.RegionsToSearch(this, data);

    /// <summary>The recipe confined to some regions, or with null to none in particular. By default it sets <c>regions</c>.</summary>
    IRecipe InRegions(IReadOnlyList<Region>? regions) => RegionConvention.Confine(this, regions);
}
