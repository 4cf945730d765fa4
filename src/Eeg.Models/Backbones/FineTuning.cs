namespace Eeg.Models;

/// <summary>
/// Draws each sample, a matrix of [rows, columns], as a picture, and fine-tunes an image network on those under a new softmax head.
/// That head then classifies, or <see cref="Head"/> does from the values of one layer. Every fit starts afresh from the pretrained weights.
/// The defaults follow Bagherzadeh et al. (2023): all layers, Adam at 0.0004, 20 epochs, batches of 32.
/// </summary>
/// <remarks>With a <see cref="Head"/>, 0 epochs takes the features from the network as it was pretrained.</remarks>
public sealed partial record FineTuning() : NetworkLearner(epochs: 20, batchSize: 32, learningRate: 0.0004)
{
    private const int LargestImage = 2048;

    /// <summary>The network.</summary>
    public Backbone Backbone { get; init; }

    /// <summary>
    /// The path of a torchvision state dictionary, as <c>.pth</c> or safetensors; no code in it is run.
    /// Null for <see cref="Backbone.ResNet18"/>, which brings its own. Loading a saved model does not read it.
    /// </summary>
    [StoredByContent]
    public string? Weights { get; init; }

    /// <summary>Starts from random weights instead of pretrained ones, and says so in the model's warnings.</summary>
    public bool RandomWeights { get; init; }

    /// <summary>Draws the samples, batch by batch.</summary>
    public required ImageRenderer Renderer { get; init; }

    /// <summary>The pictures' width and height in pixels; null for the backbone's own. The time taken grows with its square.</summary>
    public int? ImageSize { get; init; }

    /// <summary>Adam's decay of the squared gradient.</summary>
    public double SecondMomentDecay { get; init; } = 0.99;

    /// <summary>The last layer to keep as pretrained, from <see cref="BackboneExtensions.Taps"/>; null trains all.</summary>
    public string? FrozenThrough { get; init; }

    /// <summary>
    /// What classifies the values of <see cref="Tap"/>, which it gets as a flat list of features; null for the softmax head.
    /// </summary>
    public ILearner? Head { get; init; }

    /// <summary>
    /// The layer that <see cref="Head"/> reads, from <see cref="BackboneExtensions.Taps"/>; null for the backbone's default.
    /// </summary>
    public string? Tap { get; init; }

    /// <summary>Averages each of the tap's maps down to at most this many rows and columns; null keeps every value.</summary>
    public (int Rows, int Columns)? TapPooling { get; init; }

    internal override Optimiser Optimiser => Optimisers.Adam(SecondMomentDecay);

    private protected override int FewestEpochs => 0;

    private int Size => ImageSize ?? Backbone.InputSize();

    internal override Layer Describe(IReadOnlyList<int> shape, int classes)
    {
        RequireDimensions(shape, "rows", "columns");
        return Backbone.Describe(Size).Logits(classes);
    }

    private protected override void Check()
    {
        base.Check();
        Ensure.That(Epochs, Epochs > 0 || Head is not null, "at least 1 to train the softmax head; without fine-tuning, set a Head");
        Ensure.That(Renderer, Renderer is not null, "set");
        Ensure.That(ImageSize, ImageSize is null or (>= 1 and <= LargestImage), $"from 1 to {LargestImage}");
        Ensure.ShareBelowOne(SecondMomentDecay);
        Ensure.That(TapPooling, TapPooling is null or ( >= 1, >= 1), "at least (1, 1)");
        Ensure.That(Weights, Weights is null || !RandomWeights, "null with RandomWeights");
        Ensure.That(
            Weights,
            Weights is null || Backbone != Backbone.ResNet18,
            "null for ResNet18, which has its own. For a file, use TorchvisionResNet18");

        string[] taps = [.. Backbone.Taps(Size).Select(tap => tap.Name)];
        string layers = $"a layer of {Backbone}: {string.Join(", ", taps)}";
        Ensure.That(Tap, Tap is null || Head is null || taps.Contains(Tap), layers);
        Ensure.That(FrozenThrough, FrozenThrough is null || taps.Contains(FrozenThrough), layers);
    }
}
