namespace Eeg.Connectivity;

/// <summary>Fits multivariate autoregressive (MVAR) models to recordings.</summary>
/// <example>
/// <code>
/// ConnectivityMatrix alpha = eeg.Crop(0, 6).FitMvar(order: 10).Ddtf().Average(Band.Alpha);
/// double flow = alpha[from: "F3", to: "P3"];
/// </code>
/// </example>
public static class MvarExtensions
{
    /// <summary>Fits one model to all channels of a recording. No lag reaches across a gap.</summary>
    /// <param name="recording">Channels of one rate.</param>
    /// <param name="order">The number of lags.</param>
    /// <param name="options">By default, least squares without an intercept.</param>
    /// <exception cref="EegException">The recording is too short for the order, has mixed rates, or holds NaN.</exception>
    public static MvarModel FitMvar(this Recording recording, int order, MvarOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return FitMvar([recording], order, options);
    }

    /// <summary>Fits one model to several trials, each less its own mean. No lag reaches from one trial into another.</summary>
    /// <param name="trials">Recordings with the same channels and rate.</param>
    /// <param name="order">The number of lags.</param>
    /// <param name="options">By default, least squares without an intercept.</param>
    /// <exception cref="EegException">The trials differ in channels or rate, are too short for the order, or hold NaN.</exception>
    public static MvarModel FitMvar(this IEnumerable<Recording> trials, int order, MvarOptions? options = null) =>
        new(new(trials), order, options ?? new());

    /// <summary>Fits every order from 1 to <paramref name="maxOrder"/> to the same samples, and scores each.</summary>
    /// <exception cref="EegException">The recording is too short for the highest order, has mixed rates, or holds NaN.</exception>
    public static OrderSelection SelectMvarOrder(this Recording recording, int maxOrder, MvarOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return SelectMvarOrder([recording], maxOrder, options);
    }

    /// <summary>Fits every order from 1 to <paramref name="maxOrder"/> to the same samples of several trials, and scores each.</summary>
    /// <exception cref="EegException">The trials differ in channels or rate, are too short for the highest order, or hold NaN.</exception>
    public static OrderSelection SelectMvarOrder(this IEnumerable<Recording> trials, int maxOrder, MvarOptions? options = null) =>
        new(new(trials), maxOrder, options ?? new());

    /// <summary>Fits and checks a model for each window, and scores the orders there. 32 channels take 0.1 s a window.</summary>
    /// <param name="windows">Recordings with the same channels and rate.</param>
    /// <param name="order">The order to check.</param>
    /// <param name="options">By default, least squares without an intercept.</param>
    /// <exception cref="EegException">A window is too short for the order, is flat, or holds NaN.</exception>
    public static MvarAssessment AssessMvar(this IEnumerable<Recording> windows, int order, MvarOptions? options = null) =>
        new(Ensure.SomeItems<Recording>([.. windows]), order, options ?? new());

    /// <summary>Runs the variance-ratio test on every channel of back-to-back windows, for each of several lengths.</summary>
    /// <param name="recording">Channels of one rate.</param>
    /// <param name="lengths">The window lengths to try, in seconds.</param>
    /// <param name="period">Seconds over which changes are compared with those from sample to sample.</param>
    /// <exception cref="EegException">A length does not fit, or the recording holds NaN.</exception>
    public static WindowSelection SelectMvarWindow(this Recording recording, IReadOnlyList<double> lengths, double period = 0.25)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(lengths);
        return new(recording, lengths, period);
    }

    /// <summary>
    /// Fits a model to each window, and averages a measure over a band. The windows are those of <see cref="Recording.Windows"/>.
    /// </summary>
    /// <param name="recording">Channels of one rate.</param>
    /// <param name="measure">The measure.</param>
    /// <param name="band">The band.</param>
    /// <param name="options">By default order 10, on windows of 6 s that step by 1 s.</param>
    /// <exception cref="EegException">No window fits, a window is too short for the order, or the band lies outside the grid.</exception>
    public static ConnectivitySeries SlidingConnectivity(
        this Recording recording, ConnectivityMeasure measure, Band band, SlidingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return new(recording, measure, band, options ?? new());
    }
}
