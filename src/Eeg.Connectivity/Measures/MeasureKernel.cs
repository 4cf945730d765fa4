using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Eeg.Connectivity.ConnectivityMeasure;

namespace Eeg.Connectivity;

/// <summary>Turns models into measures, computing only the matrices and frequencies that those measures need.</summary>
internal sealed class MeasureKernel
{
    private readonly int _channels, _area, _frequencies, _first, _count, _matrices;
    private readonly ConnectivityMeasure[] _measures;
    private readonly bool _needsSystem, _needsTransfer, _needsPrecision, _needsWholeGrid;
    private readonly ModelResponse _response;
    private readonly Table _system, _transfer, _transferTotal, _precision, _spectrum, _weights, _norms, _ones;

    public MeasureKernel(int channels, int order, double rate, double[] grid, ConnectivityMeasure[] measures, Band? band)
    {
        foreach (ConnectivityMeasure measure in measures.Where(measure => !Enum.IsDefined(measure)))
            throw new ArgumentException($"{measure} is no measure. Choose from: {string.Join(", ", Enum.GetNames<ConnectivityMeasure>())}.");

        (_channels, _area, _frequencies, _measures) = (channels, channels * Table.Pad(channels), grid.Length, measures);
        (_first, _count) = band is { } range ? FrequencyGrid.Within(grid, range) : (0, grid.Length);
        _matrices = band is null ? grid.Length : 1;
        _needsSystem = measures.Any(measure => measure is Pdc or Gpdc);
        _needsTransfer = measures.Any(measure => measure is Ddtf or FfDtf or Dtf or Coherence);
        _needsPrecision = measures.Any(measure => measure is Ddtf or PartialCoherence);
        _needsWholeGrid = measures.Any(measure => measure is Ddtf or FfDtf);
        _response = new(channels, order, rate, grid);
        (_system, _transfer, _transferTotal, _precision, _spectrum) = (new(1, _area), new(1, _area), new(1, _area), new(1, _area), new(1, _area));
        (_weights, _norms, _ones) = (new(1, channels), new(1, channels), new(1, channels));
        _ones.Row(0).Fill(1);
    }

    /// <summary>Writes [measure, frequency, target, source], without the frequency if there is a band to average over.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Compute(MvarParameters model, Span<double> destination)
    {
        int channels = _channels, size = channels * channels;
        View system = _system.Folded(0, channels), transfer = _transfer.Folded(0, channels), precision = _precision.Folded(0, channels);
        _response.Use(model, _needsPrecision);
        _transferTotal.Clear();
        for (int frequency = 0; frequency < _frequencies; frequency++)
        {
            bool wanted = frequency >= _first && frequency < _first + _count;
            if (wanted && _needsSystem)
                _response.SystemPower(frequency, system);
            if (_needsWholeGrid || (wanted && _needsTransfer))
            {
                _response.TransferPower(frequency, transfer);
                Rows.Add(ref _transferTotal[0, 0], ref _transferTotal[0, 0], 1, ref transfer.Origin, _area);
            }

            if (wanted && _needsPrecision)
            {
                _response.PackedPrecision(frequency, precision);
                _response.Normalise(precision);
            }

            for (int index = 0; wanted && index < _measures.Length; index++)
            {
                Span<double> matrix = destination.Slice(((index * _matrices) + (_matrices == 1 ? 0 : frequency)) * size, size);
                Write(_measures[index], model, frequency, matrix, accumulate: _matrices == 1 && frequency > _first);
            }
        }

        for (int index = 0; index < _measures.Length; index++)
            Finish(_measures[index], destination.Slice(index * _matrices * size, _matrices * size));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Write(ConnectivityMeasure measure, MvarParameters model, int frequency, Span<double> matrix, bool accumulate)
    {
        int channels = _channels;
        View ones = new(ref _ones[0, 0], 0), power = _transfer.Folded(0, channels), columnScales = ones;
        Span<double> rowScales = _weights.Row(0);
        rowScales.Fill(1);
        switch (measure)
        {
            case Pdc or Gpdc:
                for (int row = 0; measure == Gpdc && row < channels; row++)
                    rowScales[row] = Reciprocal(model.Noise[row, row]);
                power = _system.Folded(0, channels);
                Product.Set(_norms, _weights, power, 1, channels, channels);
                foreach (ref double norm in _norms.Row(0))
                    norm = Reciprocal(norm);
                columnScales = new(ref _norms[0, 0], 0);
                break;
            case Dtf:
                for (int row = 0; row < channels; row++)
                    rowScales[row] = Reciprocal(Sum(power.Row(row, channels)));
                break;
            case Ddtf:
                columnScales = _precision.Folded(0, channels);
                break;
            case PartialCoherence:
                power = _precision.Folded(0, channels);
                break;
            case Coherence:
                power = _spectrum.Folded(0, channels);
                _response.PackedSpectrum(frequency, power);
                _response.Normalise(power);
                break;
        }

        if (Vector512.IsHardwareAccelerated)
            WriteRoots<WideLanes<double>>(power, rowScales, columnScales, matrix, accumulate);
        else
            WriteRoots<PortableLanes<double>>(power, rowScales, columnScales, matrix, accumulate);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void WriteRoots<TLanes>(View power, ReadOnlySpan<double> rowScales, View scales, Span<double> matrix, bool accumulate)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        int channels = rowScales.Length;
        for (int row = 0; row < channels; row++)
        {
            ref double result = ref matrix[row * channels], left = ref power[row, 0], right = ref scales[row, 0];
            TLanes scale = TLanes.Broadcast(rowScales[row]);
            nint at = 0;
            for (; at <= channels - TLanes.Count; at += TLanes.Count)
            {
                TLanes root = TLanes.Sqrt(scale * TLanes.Load(in left, at) * TLanes.Load(in right, at));
                (accumulate ? root + TLanes.Load(in result, at) : root).Store(ref result, at);
            }

            for (; at < channels; at++)
            {
                double root = Math.Sqrt(rowScales[row] * Unsafe.Add(ref left, at) * Unsafe.Add(ref right, at));
                Unsafe.Add(ref result, at) = accumulate ? root + Unsafe.Add(ref result, at) : root;
            }
        }
    }

    // Divides by what is known only at the end: the frequencies averaged, and the norms of H's rows over the whole grid.
    [MethodImpl(AggressiveOptimization)]
    private void Finish(ConnectivityMeasure measure, Span<double> matrices)
    {
        bool fullFrequency = measure is Ddtf or FfDtf;
        if (!fullFrequency && _matrices == _count)
            return;

        int channels = _channels;
        Span<double> scales = _weights.Row(0);
        for (int row = 0; row < channels; row++)
        {
            double norm = fullFrequency ? Math.Sqrt(Sum(_transferTotal.Folded(0, channels).Row(row, channels))) : 1;
            scales[row] = Reciprocal(norm) * _matrices / _count;
        }

        for (int first = 0; first < matrices.Length; first += channels * channels)
        {
            for (int row = 0; row < channels; row++)
            {
                Span<double> values = matrices.Slice(first + (row * channels), channels);
                Span<System.Numerics.Vector<double>> vectors = MemoryMarshal.Cast<double, System.Numerics.Vector<double>>(values);
                double scale = scales[row];
                foreach (ref var vector in vectors)
                    vector *= scale;
                foreach (ref double value in values[(vectors.Length * System.Numerics.Vector<double>.Count)..])
                    value *= scale;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static double Reciprocal(double value) => value > 0 ? 1 / value : 0;

    [MethodImpl(AggressiveInlining)]
    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum;
    }
}
