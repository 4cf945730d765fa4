using Eeg.Connectivity;
using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>
/// <c>connectivity-cnn</c> (Bagherzadeh et al. 2022): each window's MVAR model gives a matrix of directed flow in one band, which is
/// enlarged and fine-tunes an image network. Channels are z-scored within each window. An unset window is the paper's for the data set,
/// or else 6 s.
/// </summary>
public sealed record ConnectivityRecipe : ImageRecipe
{
    internal ConnectivityRecipe(Preset preset)
        : base("connectivity-cnn", preset)
    {
        if (preset == Preset.Paper)
            (Step, KeepDiagonal, Backbone, Epochs, Patience) = (1, true, Backbone.ResNet50, 40, 5);
        else
            (Rate, Step, ImageSize, Epochs, SamplesPerEpoch) = (UsualRate, 2, 64, 3, 512);
    }

    /// <summary>The measure.</summary>
    public ConnectivityMeasure Measure { get; init; } = ConnectivityMeasure.Ddtf;

    /// <summary>The band that it is averaged over.</summary>
    public Band Band { get; init; } = Band.Alpha;

    /// <summary>The number of lags in the model.</summary>
    public int Order { get; init => field = Valid.Positive(value); } = 10;

    /// <inheritdoc cref="MvarOptions.RankTolerance"/>
    public double RankTolerance { get; init; } = new MvarOptions().RankTolerance;

    /// <summary>Whether to keep each channel's flow to itself, which is by far the largest and takes up most of the colour scale.</summary>
    public bool KeepDiagonal { get; init; }

    internal override IReadOnlyList<Band> MeasuredBands => [Band];

    internal override MatrixAxes Axes => new($"{Settings["measure"]}, {Band}", "To", UsedChannels, "From", UsedChannels);

    private protected override Interpolation Enlargement => Interpolation.Nearest;

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings) =>
        this with
        {
            Window = Window ?? data.Conventions.ConnectivityWindow ?? 6,
            Duration = Duration ?? data.Conventions.ConnectivityDuration,
        };

    internal override SampleSet Encode(Prepared prepared, ICollection<string> warnings)
    {
        int channels = prepared.Signal.Channels.Count;
        if (channels < 2)
            throw new EegException("Connectivity needs at least two channels. Choose more channels or regions.");
        var fit = new MvarOptions { ZScore = true, RankTolerance = RankTolerance };
        var options = new SlidingOptions { Order = Order, Window = Window!.Value, Step = Step ?? Window.Value, Fit = fit };
        ConnectivitySeries series = prepared.Signal.SlidingConnectivity(Measure, Band, options);
        foreach (string warning in series.Warnings)
            warnings.Add(warning);

        float[] Values(SignalWindow window)
        {
            ReadOnlySpan<double> matrix = series.Windows.MinBy(fitted =>
                Math.Abs(fitted.Time.Start - window.Time.Start))!.Matrix.Values.Span;
            float[] values = new float[matrix.Length];
            for (int cell = 0; cell < values.Length; cell++)
                values[cell] = KeepDiagonal || cell % (channels + 1) != 0 ? (float)matrix[cell] : 0;
            return values;
        }

        return new(prepared.Windows.Select(window => prepared.SampleOf(window, Values(window))), [channels, channels], []);
    }

    private protected override NetworkLearner MakeNetwork() =>
        base.MakeNetwork() is var network && Backbone == Backbone.AlexNet ? network with { LearningRate = 0.0001 } : network;
}
