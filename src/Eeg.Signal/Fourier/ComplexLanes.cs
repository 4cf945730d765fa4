using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Signal;

/// <summary>A complex number in each lane, with the real and imaginary parts in vectors of their own.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct ComplexLanes<T>(T real, T imaginary)
    where T : unmanaged, ILanes<T, float>
{
    public readonly T Real = real;
    public readonly T Imaginary = imaginary;

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.SubtractProduct(a.Real * b.Real, a.Imaginary, b.Imaginary), T.MultiplyAdd(a.Real, b.Imaginary, a.Imaginary * b.Real));

    /// <summary>exp(iπ <paramref name="halfTurns"/>(lane)) in each lane.</summary>
    public static ComplexLanes<T> Phases(Func<int, double> halfTurns)
    {
        Span<float> parts = stackalloc float[2 * T.Count];
        for (int lane = 0; lane < T.Count; lane++)
        {
            var (sin, cos) = double.SinCosPi(halfTurns(lane));
            (parts[lane], parts[T.Count + lane]) = ((float)cos, (float)sin);
        }

        return new(T.Load(in parts[0]), T.Load(in parts[T.Count]));
    }

    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> Times(T factor) => new(Real * factor, Imaginary * factor);

    /// <summary>this + factor * other.</summary>
    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> Plus(T factor, ComplexLanes<T> other) =>
        new(T.MultiplyAdd(other.Real, factor, Real), T.MultiplyAdd(other.Imaginary, factor, Imaginary));

    /// <summary>this + i * other.</summary>
    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> PlusI(ComplexLanes<T> other) => new(Real - other.Imaginary, Imaginary + other.Real);

    /// <summary>this - i * other.</summary>
    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> MinusI(ComplexLanes<T> other) => new(Real + other.Imaginary, Imaginary - other.Real);

    /// <summary>this + i * factor * other.</summary>
    [MethodImpl(AggressiveInlining)]
    public ComplexLanes<T> PlusI(T factor, ComplexLanes<T> other) =>
        new(T.SubtractProduct(Real, other.Imaginary, factor), T.MultiplyAdd(other.Real, factor, Imaginary));

    [MethodImpl(AggressiveInlining)]
    public T Magnitude() => T.Sqrt(T.MultiplyAdd(Real, Real, Imaginary * Imaginary));
}
