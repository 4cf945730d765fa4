using Eeg.Connectivity;
using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>
/// <c>connectivity-cnn</c> (Bagherzadeh et al. 2022): each window's MVAR model gives a matrix of directed flow in one band, which is
/// enlarged and fine-tunes an image network. Channels are z-scored within each window. An unset window is the paper's for the data set,
/// or else 6 s.
/// </summary>
public sealed record ConnectivityRecipe : ImageRecipe, IExaminesItsModel
{
    private const double UsualWindow = 6;

    internal ConnectivityRecipe(Preset preset)
        : base("connectivity-cnn", preset)
    {
        if (preset == Preset.Paper)
        {
            Step = 1;
            KeepDiagonal = true;
            Backbone = Backbone.ResNet50;
            Epochs = 40;
            Patience = 5;
        }
        else
        {
            Rate = UsualRate;
            Step = 2;
            ImageSize = 64;
            Epochs = 3;
            SamplesPerEpoch = 512;
        }
    }

    /// <summary>How the flow from one channel to another is measured; by default dDTF.</summary>
    public ConnectivityMeasure Measure { get; init; } = ConnectivityMeasure.Ddtf;

    /// <summary>The frequencies that the measure is averaged over; by default alpha.</summary>
    public Band Band { get; init; } = Band.Alpha;

    /// <summary>The number of lags in the model.</summary>
    public int Order { get; init => field = Ensure.Positive(value); } = 10;

    /// <summary>
    /// Whether the window, the order or both are chosen from a seeded sample of everyone's signals, as the paper does; by default neither.
    /// </summary>
    public ModelChoice Choose { get; init => field = Ensure.Defined(value); }

    /// <inheritdoc cref="MvarOptions.RankTolerance"/>
    public double RankTolerance { get; init; } = new MvarOptions().RankTolerance;

    /// <summary>Whether to keep each channel's flow to itself, which is by far the largest and takes up most of the colour scale.</summary>
    public bool KeepDiagonal { get; init; }

    internal override IReadOnlyList<Band> MeasuredBands => [Band];

    internal override bool NeedsFixedWindow => true;

    internal override MatrixAxes Axes => new($"{Settings["measure"]}, {Band}", "To", UsedChannels, "From", UsedChannels);

    internal MvarOptions FitOptions => new() { ZScore = true, RankTolerance = RankTolerance };

    private protected override Interpolation Enlargement => Interpolation.Nearest;

    Examination IExaminesItsModel.Examine(DataProfile data, CancellationToken cancellationToken) =>
        new MvarExaminer(this, data, cancellationToken).Examine();

    internal override Recipe Adapt(DataProfile data, ICollection<string> warnings)
    {
        ConnectivityRecipe adapted = this with
        {
            Window = Window ?? data.Conventions.ConnectivityWindow ?? UsualWindow,
            Duration = Duration ?? data.Conventions.ConnectivityDuration,
        };
        return Choose == ModelChoice.None ? adapted : MvarExaminer.Settle(adapted, data, warnings);
    }

    internal override SampleSet Encode(WindowedSignal windowed, ICollection<string> warnings)
    {
        int channels = windowed.Signal.Channels.Count;
        if (channels < 2)
            throw new EegException("Connectivity needs at least two channels. Choose more channels or regions.");

        // Overlapping windows share their sums, so all are fitted in one pass, the faulty ones too.
        double length = Window ?? UsualWindow;
        var options = new SlidingOptions { Order = Order, Window = length, Step = Step ?? length, Fit = FitOptions };
        ConnectivitySeries series = windowed.Signal.SlidingConnectivity(Measure, Band, options);
        foreach (string warning in series.Warnings)
            warnings.Add(warning);

        double[] starts = [.. series.Windows.Select(fitted => fitted.Time.Start)];
        double halfSample = 0.5 / windowed.Signal.Rate;
        return windowed.Samples([channels, channels], window =>
        {
            int found = Array.BinarySearch(starts, window.Time.Start - halfSample);
            int firstNotBefore = found < 0 ? ~found : found;
            return ValuesOf(series.Windows[Math.Min(firstNotBefore, starts.Length - 1)].Matrix);
        });
    }

    private protected override NetworkLearner MakeNetwork()
    {
        // The paper trains AlexNet more slowly than the others.
        NetworkLearner network = base.MakeNetwork();
        return Backbone == Backbone.AlexNet ? network with { LearningRate = 0.0001 } : network;
    }

    private float[] ValuesOf(ConnectivityMatrix matrix)
    {
        float[] values = Array.ConvertAll(matrix.Values.ToArray(), value => (float)value);
        for (int cell = 0; !KeepDiagonal && cell < values.Length; cell += matrix.Channels.Count + 1)
            values[cell] = 0;
        return values;
    }
}
