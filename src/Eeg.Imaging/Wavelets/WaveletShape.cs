namespace Eeg.Imaging;

/// <summary>A wavelet's response and its extent. Frequencies are ratios to the centre frequency, and times are in its cycles.</summary>
internal sealed class WaveletShape
{
    // Both are fractions of the peak, set near the rounding error of a float transform.
    private const double NegligibleResponse = 1e-6;
    private const double NegligibleEnvelope = 1e-5;

    private readonly Func<double, double> response;

    public WaveletShape(CwtOptions options)
    {
        var (gamma, beta) = (options.MorseGamma, options.MorseBeta);
        if (!(gamma is >= 1 and <= 10 && beta is >= 1 and <= 200))
            throw new ArgumentException(Invariant($"MorseGamma is {gamma} and MorseBeta {beta}. They must lie in 1-10 and 1-200."));
        response = options.Wavelet switch
        {
            Wavelet.Morse => ratio => Math.Exp((beta * Math.Log(ratio)) + (beta / gamma * (1 - Math.Pow(ratio, gamma)))),
            Wavelet.Morlet => ratio => Math.Exp(-18 * (ratio - 1) * (ratio - 1)),
            Wavelet.Bump => ratio => Math.Exp(1 - (1 / Math.Max(0, 1 - Math.Pow(5 * (ratio - 1) / 0.6, 2)))),
            _ => throw new ArgumentException($"{options.Wavelet} is no wavelet. Choose Morse, Morlet or Bump."),
        };
        (Low, High) = (BandEdge(outside: 0), BandEdge(outside: 32));

        // MATLAB's cone: two standard deviations in time, but for Morse the peak radian frequency in place of the two.
        Cone = TimeSpread() * (options.Wavelet == Wavelet.Morse ? Math.Pow(beta / gamma, 1 / gamma) : 2);
    }

    /// <summary>The response is negligible below this.</summary>
    public double Low { get; }

    /// <summary>The response is negligible above this.</summary>
    public double High { get; }

    /// <summary>The width of the cone of influence.</summary>
    public double Cone { get; }

    public double Response(double ratio) => ratio > 0 ? 2 * response(ratio) : 0;

    /// <summary>The time from the centre after which the wavelet is negligible; infinite if it dies away too slowly to tell.</summary>
    public double Reach()
    {
        const int Points = 4096, Bins = Points / 8;
        double step = (High - Low) / Bins;
        double[] real = new double[Points], imaginary = new double[Points];
        for (int k = 0; k <= Bins; k++)
            real[k] = Response(Low + (k * step));
        new FftPlan(Points).Inverse(real, imaginary);

        int last = Points / 2;
        while (double.Hypot(real[last], imaginary[last]) < NegligibleEnvelope * real[0])
            last--;
        return last > Points / 4 ? double.PositiveInfinity : (last + 1) / (step * Points);
    }

    private double BandEdge(double outside)
    {
        double inside = 1;
        while (Math.Abs(outside - inside) > 1e-6)
        {
            double middle = (inside + outside) / 2;
            (inside, outside) = response(middle) > NegligibleResponse ? (middle, outside) : (inside, middle);
        }

        return outside;
    }

    // By Parseval's theorem, the variance in time is the energy of the response's slope over that of the response.
    private double TimeSpread()
    {
        const int Steps = 1024;
        double step = (High - Low) / Steps, energy = 0, slopeEnergy = 0, previous = Response(Low);
        for (int k = 1; k <= Steps; k++)
        {
            double value = Response(Low + (k * step));
            energy += value * value;
            slopeEnergy += (value - previous) * (value - previous);
            previous = value;
        }

        return Math.Sqrt(slopeEnergy / energy) / (2 * Math.PI * step);
    }
}
