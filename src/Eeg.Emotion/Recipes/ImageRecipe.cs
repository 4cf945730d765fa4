using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>A recipe that draws each sample as a colour picture, scaled on its own, and fine-tunes an image network on those.</summary>
public abstract record ImageRecipe : NetworkRecipe
{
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
    public string? Weights { get; init; }

    /// <inheritdoc cref="FineTuning.RandomWeights"/>
    [Learning]
    public bool RandomWeights { get; init; }

    /// <summary>The pictures' width and height in pixels, raised to 75 for Inception-v3; null for the backbone's own.</summary>
    [Learning]
    [Unset("auto")]
    public int? ImageSize { get; init => field = Valid.Positive(value); }

    /// <summary>The pictures' colours.</summary>
    [Learning]
    public ColourMap Colours { get; init; } = ColourMap.Jet;

    /// <inheritdoc cref="FineTuning.FrozenThrough"/>
    [Learning]
    public string? FrozenThrough { get; init; }

    /// <summary>What classifies.</summary>
    [Learning]
    public Head Head { get; init; }

    /// <summary>The layer that the SVM reads; null for the first paper's best of that backbone.</summary>
    [Learning]
    [Unset("auto")]
    public string? Tap { get; init; }

    /// <summary>Averages each of the tap's maps down to at most this many rows; null keeps all.</summary>
    [Learning]
    [Unset("all")]
    public int? TapRows { get; init => field = Valid.Positive(value); }

    /// <summary>Averages each of the tap's maps down to at most this many columns; null keeps all.</summary>
    [Learning]
    [Unset("all")]
    public int? TapColumns { get; init => field = Valid.Positive(value); }

    /// <inheritdoc cref="Svm.C"/>
    [Learning]
    public double C { get; init => field = Valid.Positive(value); } = 1;

    /// <inheritdoc cref="Svm.Gamma"/>
    [Learning]
    [Unset("auto")]
    public double? Gamma { get; init => field = Valid.Positive(value); }

    private protected abstract Interpolation Enlargement { get; }

    private protected override NetworkLearner MakeNetwork() => new FineTuning
    {
        Backbone = Backbone,
        Weights = WeightsFiles.Find(Weights, Backbone),
        RandomWeights = RandomWeights,
        ImageSize = Backbone == Backbone.InceptionV3 && ImageSize < 75 ? 75 : ImageSize,
        Renderer = new Painter(Colours, Enlargement).Renderer,
        FrozenThrough = FrozenThrough,
        Head = Head == Head.Svm ? new Svm { C = C, Gamma = Gamma } : null,
        Tap = Tap,
        TapPooling = (TapRows ?? TapColumns) is null ? null : (TapRows ?? int.MaxValue, TapColumns ?? int.MaxValue),
    };

    private sealed record Painter(ColourMap Colours, Interpolation Enlargement)
    {
        // Equal settings give the same delegate, by which a search over taps knows that it can reuse a fine-tuned network.
        public ImageRenderer Renderer => Plans.Get<Painter, ImageRenderer>(this, () => (matrix, rows, columns, size, rgb) =>
            MatrixImage.Render(matrix, rows, columns, size, Colours, Enlargement, rgb));
    }
}
