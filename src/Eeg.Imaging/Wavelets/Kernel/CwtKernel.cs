namespace Eeg.Imaging;

/// <summary>
/// Computes some rows of a transform, trusting its arguments. Mirroring makes the spectrum real: with
/// C[k] = sum of x[n] cos(πk(n + ½) / N), a row is W[n] = sum of Ψ[k] C[k] exp(iπk(n + ½) / N) / N over 0 &lt; k &lt; N.
/// </summary>
internal abstract class CwtKernel
{
    /// <summary>Shares the rows out among kernels. <paramref name="centres"/> are in cycles a sample.</summary>
    public static CwtKernel[] Choose<T>(WaveletShape shape, double[] centres, int length)
        where T : unmanaged, ILanes<T, float>
    {
        var rows = centres.Select((centre, index) => (Index: index, Centre: centre)).ToArray();
        if (LaneCwt<T>.WorksAt(length))
            return [new LaneCwt<T>(length, length, Bands(rows, length))];

        // Any other length is mirrored on to one that suits, which changes nothing if the wavelet dies away within the addition.
        double cycles = shape.Reach();
        var brief = rows.ToLookup(row => Reach(row.Centre) <= (4.0 * length) + 2048);
        List<CwtKernel> kernels = [];
        if (brief[true].Any())
        {
            int padded = LaneCwt<T>.LengthFrom(length + (int)Math.Ceiling(brief[true].Max(row => Reach(row.Centre))));
            kernels.Add(new LaneCwt<T>(length, padded, Bands(brief[true], padded)));
        }

        if (brief[false].Any())
            kernels.Add(new UnpaddedCwt(length, Bands(brief[false], length)));
        return [.. kernels];

        // A response cut off at Nyquist rings on as Ψ / (2πn). The factor leaves about 1e-4 of the row's amplitude beyond the reach.
        double Reach(double centre) => Math.Max(cycles / centre, 1e7 * Math.Pow(shape.Response(0.5 / centre), 2));

        RowBand[] Bands(IEnumerable<(int Index, double Centre)> some, int bins) =>
            [.. some.Select(row => RowBand.Of(shape, row.Index, row.Centre, bins))];
    }

    public abstract void Transform(ReadOnlySpan<float> signal, Span<float> real, Span<float> imaginary);

    public abstract void Magnitudes(ReadOnlySpan<float> signal, int columns, Span<float> destination);
}
