using System.Diagnostics.CodeAnalysis;

namespace Eeg.Emotion;

/// <summary>
/// What all of <see cref="Recipes"/> share: each trial is cropped, resampled, referenced, filtered and cut into windows.
/// Change a setting by <c>with</c>, or by name through <see cref="With"/>. Times are in seconds and frequencies in hertz.
/// </summary>
[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)]
public abstract record Recipe : IRecipe, ISuppliesElectrodes
{
    internal const double UsualRate = 128;

    private protected Recipe(string name, Preset preset)
    {
        Name = name;
        Preset = preset;
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>Where the settings started from.</summary>
    public Preset Preset { get; }

    /// <summary>
    /// The EEG channels to use; null for all that every trial has. The name of a <see cref="Emotion.Headset"/>, alone, sets that instead.
    /// </summary>
    [Unset("all")]
    public IReadOnlyList<string>? Channels { get; init => field = value is null ? null : Ensure.SomeItems(value); }

    /// <summary>
    /// The device to train for. The channels are then its electrodes, and any that a recording lacks are estimated from their neighbours.
    /// Where the data has other electrodes too, the reference is by default the average, since the device's own is another.
    /// </summary>
    public Headset Headset { get; init => field = Ensure.Defined(value); }

    /// <summary>Keeps only those of the channels that lie in these regions; null for all.</summary>
    [Unset("all")]
    public IReadOnlyList<Region>? Regions { get; init => field = value is null ? null : Ensure.SomeItems(value); }

    /// <summary>How much of each trial to use, from its start; null for all of it.</summary>
    [Unset("all")]
    public double? Duration { get; init => field = Ensure.Positive(value); }

    /// <summary>
    /// Whether to interpolate each recording's flat, noisy or broken electrodes. Otherwise a flat one, or NaN, is an error.
    /// </summary>
    public bool Interpolate { get; init; }

    /// <summary>The rate to work at; null for the one that the papers use for the data set, or else 128.</summary>
    [Unset("auto")]
    public double? Rate { get; init => field = Ensure.Positive(value); }

    /// <summary>What the EEG is measured against.</summary>
    public Reference Reference { get; init; }

    /// <summary>The band to filter the EEG to, narrowed to what the data set already has; null for no filter.</summary>
    public Band? PassBand { get; init; } = new(0.5, 45);

    /// <summary>Whether to remove the mains frequency too.</summary>
    public bool Notch { get; init; }

    /// <summary>The mains frequency; null for the data set's, or else 50.</summary>
    [Unset("auto")]
    public double? Mains { get; init => field = Ensure.Positive(value); }

    /// <summary>The length of each window; null takes each trial whole, unless the recipe says otherwise.</summary>
    [Unset("auto")]
    public double? Window { get; init => field = Ensure.Positive(value); }

    /// <summary>The time from one window to the next; null for the window's length.</summary>
    [Unset("auto")]
    public double? Step { get; init => field = Ensure.Positive(value); }

    /// <summary>How to take blinks and eye movements out of each recording, after filtering. By default they stay.</summary>
    public EyeRemoval RemoveEyes { get; init => field = Ensure.Defined(value); }

    /// <summary>What that is fitted on; by default each person's session.</summary>
    public EyeFit EyeFit { get; init => field = Ensure.Defined(value); }

    /// <summary>The channels that show the eyes; null for the EOG, or else the electrodes on the forehead.</summary>
    [Unset("auto")]
    public IReadOnlyList<string>? EyeChannels { get; init => field = value is null ? null : Ensure.SomeItems(value); }

    /// <summary>
    /// Leaves out each window in which the filtered EEG swings more than this many microvolts, from lowest to highest; null keeps all.
    /// </summary>
    public double? RejectAbove { get; init => field = Ensure.Positive(value); }

    /// <summary>Whether rare classes count as much as common ones in training. By default they do not.</summary>
    [Learning]
    public ClassWeights ClassWeights { get; init => field = Ensure.Defined(value); }

    /// <summary>Whether scores are made into probabilities, by <see cref="LearnerExtensions.WithProbabilities"/>.</summary>
    [Learning]
    public bool Probabilities { get; init; }

    /// <inheritdoc/>
    public IReadOnlyDictionary<string, string> Settings => RecipeSettings.WithPreset(this, Descriptions.CurrentVersion);

    IRepresentation IRecipe.Representation => new RecipeRepresentation(this);

    IStep? IRecipe.Calibration => CalibrationStep;

    ILearner IRecipe.Learner
    {
        get
        {
            ILearner learner = Probabilities && !LearnerGivesProbabilities ? MakeLearner().WithProbabilities() : MakeLearner();

            // Probabilities follow the shares of the classes that they are fitted on, and would undo a learner's own weights.
            bool isWeighed = LearnerWeighsClasses && !Probabilities;
            return ClassWeights == ClassWeights.Balanced && !isWeighed ? learner.WithBalancedClasses() : learner;
        }
    }

    /// <summary>Whether <see cref="MakeLearner"/> follows <see cref="ClassWeights"/> itself.</summary>
    internal virtual bool LearnerWeighsClasses => false;

    /// <summary>Whether <see cref="MakeLearner"/> follows <see cref="Probabilities"/> itself.</summary>
    internal virtual bool LearnerGivesProbabilities => false;

    bool IRecipe.FitsFoldsAtOnce => HasClassicalLearner;

    /// <summary>Whether its learner is one of ours that needs no Torch.</summary>
    internal virtual bool HasClassicalLearner => false;

    /// <summary>Null for a recipe that cannot be calibrated.</summary>
    internal virtual CalibrationOptions? CalibrationOptions => null;

    internal IStep? CalibrationStep => CalibrationOptions switch
    {
        { Choice: Calibration.PerSubject } options => options.Step,
        { Choice: Calibration.Rest } options => new RestCalibration(this, options.Step, options.Seconds),
        _ => null,
    };

    /// <summary>The user's own objects that make its samples; null for a recipe of ours.</summary>
    internal virtual IReadOnlyList<object>? OwnEncoding => null;

    internal virtual bool NeedsSkinConductance => false;

    internal virtual bool NeedsBaseline => false;

    internal virtual IReadOnlyList<Band> MeasuredBands => [];

    internal virtual MatrixAxes? Axes => null;

    /// <summary>Whether it cannot take trials whole, so that <see cref="Adapt"/> always sets a window.</summary>
    internal virtual bool NeedsFixedWindow => false;

    /// <summary>The channels that windows hold, once <see cref="Channels"/> is settled.</summary>
    internal IReadOnlyList<string> UsedChannels => [.. (Channels ?? []).Where(name => Regions is null || Regions.Hold(name))];

    /// <summary>
    /// The recipe with one setting changed, as in <c>With("regions", "frontal+parietal")</c>. In a recipe of your own parts, each
    /// property of a record among them is a setting too, after the record's type: <c>With("svm.c", "10")</c>.
    /// </summary>
    /// <exception cref="ArgumentException">There is no such setting, or it cannot take that value.</exception>
    public Recipe With(string setting, string value) => RecipeSettings.With(this, setting, value);

    /// <summary>The name and every setting.</summary>
    public sealed override string ToString() => $"{Name}: {string.Join(" ", Settings.Select(setting => $"{setting.Key}={setting.Value}"))}";

    IRecipe IRecipe.With(string setting, string value) => With(setting, value);

    IRecipe IRecipe.AdaptTo(DataProfile data, ICollection<string> warnings) => SettledRecipe.Of(this, data, warnings).Recipe;

    IReadOnlyDictionary<string, string> IRecipe.StoredSettings(int formatVersion) => StoredSettingsIn(formatVersion);

    IReadOnlyList<Region> IRecipe.RegionsToSearch(DataProfile data) =>
        ElectrodeRegions.Of(SettledRecipe.WithHeadset(this).Channels ?? data.Channels.EegNames());

    Dataset ISuppliesElectrodes.Supply(Dataset data, CancellationToken cancellationToken) => data.WithSitesOf(this, cancellationToken);

    IRecipe IRecipe.InRegions(IReadOnlyList<Region>? regions) => this with { Regions = regions };

    /// <summary>Settles what is particular to this kind of recipe.</summary>
    internal virtual Recipe Adapt(DataProfile data, ICollection<string> warnings) => this;

    /// <summary>Turns windows of a preprocessed recording into samples.</summary>
    internal abstract SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings);

    internal abstract ILearner MakeLearner();

    private protected virtual OrderedDictionary<string, string> StoredSettingsIn(int version) =>
        LaterSettings.Omit(Name, RecipeSettings.WithPreset(this, version));
}
