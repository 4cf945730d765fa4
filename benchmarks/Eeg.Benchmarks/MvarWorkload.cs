using Eeg.Connectivity;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Benchmarks;

/// <summary>
/// The <c>connectivity</c> workload of baselines.py: 32 channels of white noise, 60 s at 128 Hz; order 10 on 55 windows of 6 s;
/// dDTF and PDC at every whole hertz from 1 to 45.
/// </summary>
public sealed class MvarWorkload
{
    /// <summary>The share of the workload that <see cref="PlainConnectivity"/> does.</summary>
    public const double PlainFraction = 1.0 / 55;

    private const int Channels = 32, Rate = 128, Samples = 7680, Order = 10;

    private readonly float[] _trial = [.. Normal.Samples(new Random(0), 0, 1).Take(Channels * Samples).Select(value => (float)value)];
    private readonly ConnectivityPlan _plan = new(Channels, Rate, [ConnectivityMeasure.Ddtf, ConnectivityMeasure.Pdc], band: null);
    private readonly double[] _values;

    public MvarWorkload() => _values = new double[_plan.CountWindows(Samples) * _plan.ValuesPerWindow];

    /// <summary>All 55 windows. Returns the first window's dDTF from channel 1 to channel 0 at 1 Hz.</summary>
    public double Connectivity(int threads)
    {
        _plan.Compute(_trial, _values, threads);
        return _values[1];
    }

    /// <summary>The first window alone, on one thread of Math.NET. Returns the same value as <see cref="Connectivity"/>.</summary>
    public double PlainConnectivity()
    {
        Control.UseSingleThread();
        Matrix<double> window = Matrix<double>.Build.Dense(Channels, _plan.WindowLength, (channel, at) => _trial[(channel * Samples) + at]);
        return new MvarPlain([window], Order).Measures(_plan.Frequencies.Select(hertz => hertz / Rate)).Ddtf[0][0, 1];
    }
}
