using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Eigenvalues and eigenvectors of a symmetric matrix: Householder reduction to tridiagonal form, then QR steps with
/// Wilkinson's shift. Vectors are kept as rows, so that every reflection and rotation runs along vector lanes.
/// </summary>
internal sealed class SymmetricEigen(int size)
{
    private const double Epsilon = 1.0 / (1L << 53);

    private readonly AlignedMatrix reflection = new(2, size), weighted = new(size, size);
    private readonly double[] offDiagonal = new double[size];

    /// <summary>The input, with both triangles filled. <see cref="Decompose"/> destroys it.</summary>
    public AlignedMatrix Matrix { get; } = new(size, size);

    /// <summary>The eigenvalues, in no order.</summary>
    public double[] Values { get; } = new double[size];

    /// <summary>Row k is the unit vector of value k.</summary>
    public AlignedMatrix Vectors { get; } = new(size, size);

    public void Decompose()
    {
        if (Vector512.IsHardwareAccelerated)
            Decompose<WideLanes<double>>();
        else
            Decompose<PortableLanes<double>>();
    }

    /// <summary>Writes V' diag(<see cref="Values"/>) V, after the caller has changed the values, to <see cref="Matrix"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Recompose()
    {
        for (int k = 0; k < size; k++)
            Rows.Scale(ref weighted[k, 0], Values[k], ref Vectors[k, 0], size);
        Product.Set(Matrix, Vectors.From(0, 0).Transposed, weighted, size, size, size);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Decompose<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        // Near unit scale, squares neither overflow nor vanish.
        double largest = 0;
        for (int row = 0; row < size; row++)
        {
            foreach (double value in Matrix.Row(row)[row..])
                largest = Math.Abs(value) > largest ? Math.Abs(value) : largest;
        }

        double unit = largest > 1e-300 ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        Rows.Scale(ref Matrix[0, 0], 1 / unit, ref Matrix[0, 0], size * Matrix.Stride);
        Tridiagonalise<TLanes>();
        Diagonalise<TLanes>();
        for (int k = 0; k < size; k++)
            Values[k] *= unit;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Tridiagonalise<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        View a = Matrix, q = Vectors;
        Span<double> p = reflection.Row(0);
        for (int k = 0; k < size; k++)
        {
            // Row k becomes the v of the reflection I - v v' that clears it beyond the off-diagonal.
            Span<double> v = Matrix.Row(k);
            Values[k] = v[k];
            v[..(k + 1)].Clear();
            if (k == size - 1)
                break;

            double head = v[k + 1], square = Dot<TLanes>(ref v[0], ref v[0]), norm = Math.CopySign(Math.Sqrt(square), head);
            offDiagonal[k] = -norm;
            v[k + 1] += norm;
            Rows.Scale(ref v[0], square > 1e-200 ? 1 / Math.Sqrt(square + (head * norm)) : 0, ref v[0], size);

            // With p = A v - (v'A v / 2) v, the reflected matrix is A - v p' - p v'.
            int rest = size - k - 1;
            Product.Set(reflection, a.From(k, k + 1), a.From(k + 1, 0), 1, size, rest);
            Rows.Add(ref p[0], ref p[0], -0.5 * Dot<TLanes>(ref p[0], ref v[0]), ref v[0], size);
            for (int row = k + 1; row < size; row++)
            {
                TLanes x = TLanes.Broadcast(-v[row]), y = TLanes.Broadcast(-p[row]);
                ref double values = ref a[row, 0];
                for (nint at = 0; at < size; at += TLanes.Count)
                {
                    TLanes sum = TLanes.MultiplyAdd(x, TLanes.Load(in p[0], at), TLanes.Load(in values, at));
                    TLanes.MultiplyAdd(y, TLanes.Load(in v[0], at), sum).Store(ref values, at);
                }
            }
        }

        // Multiplied from the last reflection to the first, each touches only the rows after its own.
        Vectors.Clear();
        for (int k = size - 1; k >= 0; k--)
        {
            q[k, k] = 1;
            ref double v = ref a[k, 0];
            for (int row = k + 1; row < size; row++)
            {
                ref double values = ref q[row, 0];
                TLanes weight = TLanes.Broadcast(-Dot<TLanes>(ref values, ref v));
                for (nint at = 0; at < size; at += TLanes.Count)
                    TLanes.MultiplyAdd(weight, TLanes.Load(in v, at), TLanes.Load(in values, at)).Store(ref values, at);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Diagonalise<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        double[] d = Values, e = offDiagonal;
        View q = Vectors;
        for (int last = size - 1, steps = 0; last > 0;)
        {
            int first = last;
            while (first > 0 && !(Math.Abs(e[first - 1]) <= (Epsilon * (Math.Abs(d[first - 1]) + Math.Abs(d[first]))) + 1e-40))
                first--;
            if (first == last)
            {
                last--;
                continue;
            }

            if (++steps > 60 * size)
                throw new EegException("The eigenvalues of a matrix did not converge. Check it for values that are not finite.");

            double half = (d[last - 1] - d[last]) / 2, corner = e[last - 1] * e[last - 1];
            double shift = d[last] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
            double x = d[first] - shift, bulge = e[first], diagonal = d[first], off = e[first];
            for (int k = first; k < last; k++)
            {
                double square = (x * x) + (bulge * bulge), length = Math.Sqrt(square), inverse = length * (1 / square);
                (double c, double s) = square > 1e-290 ? (x * inverse, bulge * inverse) : (1, 0);
                if (k > first)
                    e[k - 1] = length;
                double turn = (s * (d[k + 1] - diagonal)) + (2 * c * off);
                d[k] = diagonal + (s * turn);
                diagonal = d[k + 1] - (s * turn);
                x = (c * turn) - off;
                (bulge, off) = (s * e[k + 1], c * e[k + 1]);

                TLanes cosine = TLanes.Broadcast(c), sine = TLanes.Broadcast(s);
                ref double upper = ref q[k, 0], lower = ref q[k + 1, 0];
                for (nint at = 0; at < d.Length; at += TLanes.Count)
                {
                    TLanes u = TLanes.Load(in upper, at), l = TLanes.Load(in lower, at);
                    TLanes.MultiplyAdd(cosine, u, sine * l).Store(ref upper, at);
                    ((cosine * l) - (sine * u)).Store(ref lower, at);
                }
            }

            (d[last], e[last - 1]) = (diagonal, x);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private double Dot<TLanes>(ref double left, ref double right)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes sum = default;
        for (nint at = 0; at < size; at += TLanes.Count)
            sum = TLanes.MultiplyAdd(TLanes.Load(in left, at), TLanes.Load(in right, at), sum);
        return sum.Sum();
    }
}
