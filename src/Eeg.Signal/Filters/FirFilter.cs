namespace Eeg.Signal;

/// <summary>
/// A zero-phase FIR filter designed as in EEGLAB: a Hamming-windowed sinc of order 3.3 rate / transition, rounded up to even, applied
/// once with its delay removed and the edge values repeated. Frequencies are pass-band edges in hertz; the -6 dB point lies half a
/// transition outside.
/// It is immutable and safe to share between threads.
/// </summary>
public sealed class FirFilter
{
    private const int MostTaps = 1 << 24;

    private readonly Polyphase kernel;

    private FirFilter(double rate, double[] taps, double levelGain) =>
        (Rate, Taps, kernel) = (rate, taps.AsReadOnly(), new Polyphase(taps, 1, 1, levelGain));

    /// <summary>The sampling rate that it is designed for.</summary>
    public double Rate { get; }

    /// <summary>The impulse response, which is symmetric and of odd length.</summary>
    public IReadOnlyList<double> Taps { get; }

    /// <summary>
    /// Passes frequencies up to <paramref name="high"/>. The default transition is min(max(high / 4, 2), Nyquist - high).
    /// </summary>
    public static FirFilter LowPass(double rate, double high, double? transition = null)
    {
        CheckEdge(rate, high);
        return new(rate, Above(rate, high, transition ?? Math.Min(Math.Max(high / 4, 2), (rate / 2) - high)), 1);
    }

    /// <summary>Passes frequencies from <paramref name="low"/> up. The default transition is min(max(low / 4, 2), low).</summary>
    public static FirFilter HighPass(double rate, double low, double? transition = null)
    {
        CheckEdge(rate, low);
        return new(rate, WindowedSinc.Subtract([1], Below(rate, low, transition ?? Math.Min(Math.Max(low / 4, 2), low))), 0);
    }

    /// <summary>Passes a band. Both transitions default to min(max(low / 4, 2), low, Nyquist - high).</summary>
    public static FirFilter BandPass(double rate, double low, double high, double? lowTransition = null, double? highTransition = null)
    {
        CheckEdge(rate, low);
        CheckEdge(rate, high);
        if (low >= high)
            throw new ArgumentException(Invariant($"The low edge, {low} Hz, must be below the high edge, {high} Hz."));
        double transition = Math.Min(Math.Min(Math.Max(low / 4, 2), low), (rate / 2) - high);
        return new(
            rate, WindowedSinc.Subtract(Above(rate, high, highTransition ?? transition), Below(rate, low, lowTransition ?? transition)), 0);
    }

    /// <summary>Removes <paramref name="frequency"/>, and passes everything from half of <paramref name="width"/> away.</summary>
    public static FirFilter Notch(double rate, double frequency, double width = 2)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        double low = frequency - (width / 2), high = frequency + (width / 2);
        CheckEdge(rate, low);
        CheckEdge(rate, high);
        return new(rate, WindowedSinc.Subtract([1], WindowedSinc.Subtract(Below(rate, high, width / 2), Above(rate, low, width / 2))), 1);
    }

    /// <summary>
    /// Filters a signal into a destination of the same length, which may be the source itself. A NaN spreads over the filter's length.
    /// </summary>
    public void Apply(ReadOnlySpan<float> source, Span<float> destination) => kernel.Apply(source, destination);

    /// <summary>Starts filtering one channel chunk by chunk.</summary>
    public StreamingFilter Stream() => new(kernel, Rate);

    private static double[] Above(double rate, double edge, double transition) => Prototype(rate, edge + (transition / 2), transition);

    private static double[] Below(double rate, double edge, double transition) => Prototype(rate, edge - (transition / 2), transition);

    private static double[] Prototype(double rate, double cutoff, double transition)
    {
        if (!(transition > 0 && cutoff > 0 && cutoff < rate / 2))
        {
            throw new ArgumentException(
                Invariant($"A transition of {transition} Hz puts the cut-off at {cutoff} Hz. ")
                + Invariant($"It must be positive, and narrow enough to keep that within 0-{rate / 2} Hz."));
        }

        // The allowance keeps an order that is whole in exact arithmetic from being rounded up.
        double half = Math.Ceiling((3.3 * rate / transition / 2) - 1e-9);
        if (2 * half > MostTaps)
        {
            throw new ArgumentException(
                Invariant($"A transition of {transition} Hz at {rate} Hz needs {2 * half:0} taps. Widen it, or resample first."));
        }
        return WindowedSinc.LowPass((int)half, cutoff / rate, position => 0.54 + (0.46 * double.CosPi(position)));
    }

    private static void CheckEdge(double rate, double edge)
    {
        if (!(rate > 0 && double.IsFinite(rate) && edge > 0))
            throw new ArgumentException(Invariant($"A cut-off of {edge} Hz at a rate of {rate} Hz: both must be above 0."));
        if (edge >= rate / 2)
        {
            throw new ArgumentException(
                Invariant($"A cut-off of {edge} Hz is not below the Nyquist frequency, {rate / 2} Hz at a rate of {rate} Hz. ")
                + "Choose a lower cut-off, or a higher rate.");
        }
    }
}
