using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Eeg.Connectivity.ConnectivityMeasure;

namespace Eeg.Connectivity;

/// <summary>Turns models into measures, computing only the matrices and frequencies that those measures need.</summary>
internal sealed class MeasureKernel
{
    private readonly int channels, area, frequencies, first, count, matrices;
    private readonly ConnectivityMeasure[] measures;
    private readonly bool needsSystem, needsTransfer, needsPrecision, needsWholeGrid;
    private readonly ModelResponse response;
    private readonly AlignedMatrix system, transfer, transferTotal, precision, spectrum, weights, norms, ones;

    public MeasureKernel(int channels, int order, double rate, double[] grid, ConnectivityMeasure[] measures, Band? band)
    {
        foreach (ConnectivityMeasure measure in measures.Where(measure => !Enum.IsDefined(measure)))
        {
            throw new ArgumentException(
                $"{measure} is no measure. Choose from: {string.Join(", ", Enum.GetNames<ConnectivityMeasure>())}.");
        }

        (this.channels, area, frequencies, this.measures) = (channels, channels * AlignedMatrix.Pad(channels), grid.Length, measures);
        (first, count) = band is { } range ? FrequencyGrid.Within(grid, range) : (0, grid.Length);
        matrices = band is null ? grid.Length : 1;
        needsSystem = measures.Any(measure => measure is Pdc or Gpdc);
        needsTransfer = measures.Any(measure => measure is Ddtf or FfDtf or Dtf or Coherence);
        needsPrecision = measures.Any(measure => measure is Ddtf or PartialCoherence);
        needsWholeGrid = measures.Any(measure => measure is Ddtf or FfDtf);
        response = new(channels, order, rate, grid);
        (system, transfer, transferTotal, precision, spectrum) = (new(1, area), new(1, area), new(1, area), new(1, area), new(1, area));
        (weights, norms, ones) = (new(1, channels), new(1, channels), new(1, channels));
        ones.Row(0).Fill(1);
    }

    /// <summary>Writes [measure, frequency, target, source], without the frequency if there is a band to average over.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Compute(MvarParameters model, Span<double> destination)
    {
        int size = channels * channels;
        response.Use(model, needsPrecision);
        transferTotal.Clear();
        for (int frequency = 0; frequency < frequencies; frequency++)
        {
            bool wanted = frequency >= first && frequency < first + count;
            for (int index = 0; matrices > 1 && index < measures.Length; index++)
                Prefetch(destination.Slice(((index * matrices) + frequency) * size, size));
            if (wanted && needsSystem)
                response.SystemPower(frequency, system);
            if (needsWholeGrid || (wanted && needsTransfer))
            {
                response.TransferPower(frequency, transfer);
                Rows.Add(ref transferTotal[0, 0], ref transferTotal[0, 0], 1, ref transfer[0, 0], area);
            }

            if (wanted && needsPrecision)
            {
                response.PackedPrecision(frequency, precision.Folded(0, channels));
                response.Normalise(precision.Folded(0, channels));
            }

            for (int index = 0; wanted && index < measures.Length; index++)
            {
                Span<double> matrix = destination.Slice(((index * matrices) + (matrices == 1 ? 0 : frequency)) * size, size);
                Write(measures[index], model, frequency, matrix, accumulate: matrices == 1 && frequency > first);
            }
        }

        for (int index = 0; index < measures.Length; index++)
            Finish(measures[index], destination.Slice(index * matrices * size, matrices * size));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Write(ConnectivityMeasure measure, MvarParameters model, int frequency, Span<double> matrix, bool accumulate)
    {
        View ones = new(ref this.ones[0, 0], 0), power = transfer.Folded(0, channels), columnScales = ones;
        Span<double> rowScales = weights.Row(0);
        rowScales.Fill(1);
        switch (measure)
        {
            case Pdc or Gpdc:
                for (int row = 0; measure == Gpdc && row < channels; row++)
                    rowScales[row] = Reciprocal(model.Noise[row, row]);
                power = system.Folded(0, channels);
                Product.Set(norms, weights, power, 1, channels, channels);
                foreach (ref double norm in norms.Row(0))
                    norm = Reciprocal(norm);
                columnScales = new(ref norms[0, 0], 0);
                break;
            case Dtf:
                for (int row = 0; row < channels; row++)
                    rowScales[row] = Reciprocal(Sum(power.Row(row, channels)));
                break;
            case Ddtf:
                columnScales = precision.Folded(0, channels);
                break;
            case PartialCoherence:
                power = precision.Folded(0, channels);
                break;
            case Coherence:
                power = spectrum.Folded(0, channels);
                response.PackedSpectrum(frequency, power);
                response.Normalise(power);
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
        if (!fullFrequency && this.matrices == count)
            return;

        Span<double> scales = weights.Row(0);
        for (int row = 0; row < channels; row++)
        {
            double norm = fullFrequency ? Math.Sqrt(Sum(transferTotal.Folded(0, channels).Row(row, channels))) : 1;
            scales[row] = Reciprocal(norm) * this.matrices / count;
        }

        for (int first = 0; first < matrices.Length; first += channels * channels)
        {
            for (int row = 0; row < channels; row++)
            {
                Span<double> values = matrices.Slice(first + (row * channels), channels);
                Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
                double scale = scales[row];
                foreach (ref var vector in vectors)
                    vector *= scale;
                foreach (ref double value in values[(vectors.Length * Vector<double>.Count)..])
                    value *= scale;
            }
        }
    }

    // Whole spectra outgrow the caches. Asked for early, their memory arrives while the matrix is being inverted.
    [MethodImpl(AggressiveInlining)]
    private static unsafe void Prefetch(Span<double> values)
    {
        for (int at = 0; Sse.IsSupported && at < values.Length; at += AlignedMatrix.Line)
            Sse.Prefetch1(Unsafe.AsPointer(ref values[at]));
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
