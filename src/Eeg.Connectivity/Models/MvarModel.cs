namespace Eeg.Connectivity;

/// <summary>
/// An immutable multivariate autoregressive model: x(t) = c + the sum over lags k of A_k x(t - k) + noise,
/// where x is the signal less its mean, and scaled if <see cref="MvarOptions.ZScore"/> was set.
/// </summary>
public sealed partial class MvarModel
{
    private readonly UnbrokenSignals data;
    private readonly NullSpace empty;
    private readonly double[] scales;
    private readonly Lazy<double> radius;

    internal MvarModel(UnbrokenSignals data, int order, MvarOptions options)
    {
        MvarFitter fitter = data.Fit(order, options);
        (this.data, Parameters, Options) = (data, fitter.Model, options);
        (empty, scales, radius) = (fitter.Empty, fitter.Equations.Scale, new(() => Diagnostics.SpectralRadius(Parameters)));
        Warnings = [.. data.Warnings, .. SampleBudget.Warnings(Names.Count, order, fitter.Equations.Count), .. fitter.Notes().Warnings()];
    }

    /// <summary>The channels' standard names.</summary>
    public IReadOnlyList<string> Channels => Names.Standard;

    /// <summary>Samples a second.</summary>
    public double Rate => data.Rate;

    /// <summary>The number of lags.</summary>
    public int Order => Parameters.Order;

    /// <summary>How the model was fitted.</summary>
    public MvarOptions Options { get; }

    /// <summary>The constant term c of each channel; 0 unless <see cref="MvarOptions.Intercept"/> was set.</summary>
    public IReadOnlyList<double> Intercept => Parameters.Intercept.AsReadOnly();

    /// <summary>The covariance of the residuals: their sum of products over their number.</summary>
    public ChannelMatrix NoiseCovariance => Copy(Parameters.Noise, 1);

    /// <summary>What the fit had to do because the signal was ill-conditioned.</summary>
    public Regularisation Regularisation => Parameters.Regularisation;

    /// <summary>Reasons to doubt the fit, such as too few samples per parameter, and what was regularised.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal ChannelNames Names => data.Names;

    internal MvarParameters Parameters { get; }

    /// <summary>A_k: the weight of each source, <paramref name="lag"/> samples ago, in each target. Lags run from 1 to the order.</summary>
    public ChannelMatrix Coefficients(int lag)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(lag, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lag, Order);
        return Copy(Parameters.Lag(lag), -1);
    }

    /// <summary>Evaluates a measure.</summary>
    /// <param name="measure">The measure.</param>
    /// <param name="frequencies">Rising frequencies in hertz; by default every whole hertz from 1 to 45 below half the rate.</param>
    public ConnectivitySpectrum Measure(ConnectivityMeasure measure, IReadOnlyList<double>? frequencies = null)
    {
        double[] grid = FrequencyGrid.Of(frequencies, Rate), values = new double[checked(grid.Length * Names.Count * Names.Count)];
        new MeasureKernel(Names.Count, Order, Rate, grid, [measure], band: null).Compute(Parameters, values);
        return new(this, measure, grid, values);
    }

    /// <summary>
    /// <see cref="ConnectivityMeasure.Ddtf"/> on the default grid: direct flow, without what passes through other channels.
    /// </summary>
    public ConnectivitySpectrum Ddtf() => Measure(ConnectivityMeasure.Ddtf);

    /// <summary><see cref="ConnectivityMeasure.Pdc"/> on the default grid: each link's share of its source's direct outflow.</summary>
    public ConnectivitySpectrum Pdc() => Measure(ConnectivityMeasure.Pdc);

    /// <summary>
    /// <see cref="ConnectivityMeasure.Dtf"/> on the default grid: each source's share of a target's inflow, by any route.
    /// </summary>
    public ConnectivitySpectrum Dtf() => Measure(ConnectivityMeasure.Dtf);

    /// <summary>The cross-spectral density of all channels at a frequency in hertz, from 0 to half the rate.</summary>
    public SpectralMatrix SpectralMatrix(double frequency) => new(this, frequency);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"MVAR of order {Order} on {Names.Count} channels at {Rate:0.###} Hz");

    private ChannelMatrix Copy(View matrix, double sign)
    {
        double[] values = new double[Names.Count * Names.Count];
        for (int index = 0; index < values.Length; index++)
            values[index] = sign * matrix[index / Names.Count, index % Names.Count];
        return new(Names, values);
    }
}
