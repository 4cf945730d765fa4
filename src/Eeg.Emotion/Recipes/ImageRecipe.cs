using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>A recipe that draws each sample as a colour picture, scaled on its own, and fine-tunes an image network on those.</summary>
public abstract record ImageRecipe : NetworkRecipe
{
    private const int SmallestInceptionImage = 75;

    private protected ImageRecipe(string name, Preset preset)
        : base(name, preset) => Notch = preset == Preset.Paper;

    /// <inheritdoc cref="FineTuning.Backbone"/>
    [Learning]
    public Backbone Backbone { get; init; }

    /// <summary>
    /// The torchvision weights, for any backbone but <see cref="Backbone.ResNet18"/>: a file, or a folder that holds one whose name starts
    /// with each backbone's own, as torchvision's downloads do. A folder serves a grid of backbones.
    /// </summary>
    [Learning]
    [LocalFile]
    public string? Weights { get; init; }

    /// <inheritdoc cref="FineTuning.RandomWeights"/>
    [Learning]
    public bool RandomWeights { get; init; }

    /// <summary>The pictures' width and height in pixels, raised to 75 for Inception-v3; null for the backbone's own.</summary>
    [Learning]
    [Unset("auto")]
    public int? ImageSize { get; init => field = Ensure.Positive(value); }

    /// <summary>The colour map that turns a sample's values into a picture; by default jet.</summary>
    [Learning]
    public ColourMap Colours { get; init; } = ColourMap.Jet;

    /// <inheritdoc cref="FineTuning.FrozenThrough"/>
    [Learning]
    public string? FrozenThrough { get; init; }

    /// <summary>Whether the network's own last layer classifies, or an SVM on the values of <see cref="Tap"/>.</summary>
    [Learning]
    public Head Head { get; init; }

    /// <summary>The layer that the SVM reads; null for the first paper's best of that backbone.</summary>
    [Learning]
    [Unset("auto")]
    public string? Tap { get; init; }

    /// <summary>Averages each of the tap's maps down to at most this many rows; null keeps all.</summary>
    [Learning]
    [Unset("all")]
    public int? TapRows { get; init => field = Ensure.Positive(value); }

    /// <summary>Averages each of the tap's maps down to at most this many columns; null keeps all.</summary>
    [Learning]
    [Unset("all")]
    public int? TapColumns { get; init => field = Ensure.Positive(value); }

    /// <inheritdoc cref="Svm.C"/>
    [Learning]
    public double C { get; init => field = Ensure.Positive(value); } = 1;

    /// <inheritdoc cref="Svm.Gamma"/>
    [Learning]
    [Unset("auto")]
    public double? Gamma { get; init => field = Ensure.Positive(value); }

    private protected abstract Interpolation Enlargement { get; }

    private protected override NetworkLearner MakeNetwork() => new FineTuning
    {
        Backbone = Backbone,
        Weights = WeightsFiles.Find(Weights, Backbone),
        RandomWeights = RandomWeights,
        ImageSize = Backbone == Backbone.InceptionV3 && ImageSize < SmallestInceptionImage ? SmallestInceptionImage : ImageSize,
        Renderer = new MatrixPainter(Colours, Enlargement).Renderer,
        FrozenThrough = FrozenThrough,
        Head = Head == Head.Svm ? new Svm { C = C, Gamma = Gamma } : null,
        Tap = Tap,
        TapPooling = TapRows is null && TapColumns is null ? null : (TapRows ?? int.MaxValue, TapColumns ?? int.MaxValue),
    };

    private protected sealed override OrderedDictionary<string, string> StoredSettingsIn(int version)
    {
        // Version 1 knew the weights by their path.
        OrderedDictionary<string, string> settings = base.StoredSettingsIn(version);
        if (version > 1 && Weights is not null)
            settings[SettingNames.Of(nameof(Weights))] = WeightsFiles.Content(Weights, Backbone);
        return settings;
    }
}
