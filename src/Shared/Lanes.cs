using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Shared;

/// <summary>
/// A vector of <see cref="float"/> or <see cref="double"/> of some width, so that a kernel is written once.
/// Run it on <see cref="WideLanes{T}"/> where <see cref="Vector512.IsHardwareAccelerated"/>, else on <see cref="PortableLanes{T}"/>.
/// </summary>
internal interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf value);

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Load(ref readonly T source, nint offset = 0);

    /// <summary>left * right + addend, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>from - left * right, fused on x86, where the compiler would spend a step on the sign.</summary>
    static abstract TSelf SubtractProduct(TSelf from, TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    static abstract TSelf CopySign(TSelf value, TSelf sign);

    /// <summary>The lanes in the opposite order.</summary>
    static abstract TSelf Reverse(TSelf value);

    void Store(ref T destination, nint offset = 0);

    T Sum();
}

/// <summary>512 bits, which <see cref="Vector{T}"/> does not use even where the processor has them.</summary>
internal readonly struct WideLanes<T>(Vector512<T> value) : ILanes<WideLanes<T>, T>
    where T : unmanaged
{
    public readonly Vector512<T> Value = value;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator +(WideLanes<T> left, WideLanes<T> right) => new(left.Value + right.Value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator -(WideLanes<T> left, WideLanes<T> right) => new(left.Value - right.Value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator *(WideLanes<T> left, WideLanes<T> right) => new(left.Value * right.Value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator /(WideLanes<T> left, WideLanes<T> right) => new(left.Value / right.Value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> operator -(WideLanes<T> value) => new(-value.Value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Broadcast(T value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Load(ref readonly T source, nint offset = 0) => new(Vector512.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> MultiplyAdd(WideLanes<T> left, WideLanes<T> right, WideLanes<T> addend) => new(typeof(T) == typeof(float)
        ? Vector512.MultiplyAddEstimate(left.Value.AsSingle(), right.Value.AsSingle(), addend.Value.AsSingle()).As<float, T>()
        : Vector512.MultiplyAddEstimate(left.Value.AsDouble(), right.Value.AsDouble(), addend.Value.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> SubtractProduct(WideLanes<T> from, WideLanes<T> left, WideLanes<T> right) =>
        !Avx512F.IsSupported ? from - (left * right)
        : typeof(T) == typeof(float)
            ? new(Avx512F.FusedMultiplyAddNegated(left.Value.AsSingle(), right.Value.AsSingle(), from.Value.AsSingle()).As<float, T>())
            : new(Avx512F.FusedMultiplyAddNegated(left.Value.AsDouble(), right.Value.AsDouble(), from.Value.AsDouble()).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Sqrt(WideLanes<T> value) => new(Vector512.Sqrt(value.Value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> CopySign(WideLanes<T> value, WideLanes<T> sign) => new(Vector512.CopySign(value.Value, sign.Value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes<T> Reverse(WideLanes<T> value) => new(typeof(T) == typeof(float)
        ? Vector512.Shuffle(value.Value.AsSingle(), Vector512.Create(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)).As<float, T>()
        : Vector512.Shuffle(value.Value.AsDouble(), Vector512.Create(7L, 6, 5, 4, 3, 2, 1, 0)).As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public void Store(ref T destination, nint offset = 0) => Value.StoreUnsafe(ref destination, (nuint)offset);

    // The runtime sums each 128 bits apart, in up to three times the steps that halving takes.
    [MethodImpl(AggressiveInlining)]
    public T Sum()
    {
        Vector256<T> half = Value.GetLower() + Value.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }
}

/// <summary>The runtime's own width, which also works with no vector hardware at all.</summary>
internal readonly struct PortableLanes<T>(Vector<T> value) : ILanes<PortableLanes<T>, T>
    where T : unmanaged
{
    public readonly Vector<T> Value = value;

    public static int Count => Vector<T>.Count;

    private Vector256<float> Eight
    {
        [MethodImpl(AggressiveInlining)]
        get => Value.AsVector256().AsSingle();
    }

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator +(PortableLanes<T> left, PortableLanes<T> right) => new(left.Value + right.Value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator -(PortableLanes<T> left, PortableLanes<T> right) => new(left.Value - right.Value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator *(PortableLanes<T> left, PortableLanes<T> right) => new(left.Value * right.Value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator /(PortableLanes<T> left, PortableLanes<T> right) => new(left.Value / right.Value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> operator -(PortableLanes<T> value) => new(-value.Value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Broadcast(T value) => new(new Vector<T>(value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Load(ref readonly T source, nint offset = 0) => new(Vector.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> MultiplyAdd(PortableLanes<T> left, PortableLanes<T> right, PortableLanes<T> addend) =>
        new(typeof(T) == typeof(float)
            ? Vector.MultiplyAddEstimate(left.Value.As<T, float>(), right.Value.As<T, float>(), addend.Value.As<T, float>()).As<float, T>()
            : Vector.MultiplyAddEstimate(left.Value.As<T, double>(), right.Value.As<T, double>(), addend.Value.As<T, double>())
                .As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> SubtractProduct(PortableLanes<T> from, PortableLanes<T> left, PortableLanes<T> right) =>
        Vector<byte>.Count != Vector256<byte>.Count || !Fma.IsSupported ? from - (left * right)
        : typeof(T) == typeof(float)
            ? new(Fma.MultiplyAddNegated(left.Eight, right.Eight, from.Eight).As<float, T>().AsVector())
            : new(Fma.MultiplyAddNegated(left.Eight.AsDouble(), right.Eight.AsDouble(), from.Eight.AsDouble()).As<double, T>().AsVector());

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Sqrt(PortableLanes<T> value) => new(Vector.SquareRoot(value.Value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> CopySign(PortableLanes<T> value, PortableLanes<T> sign) => new(Vector.CopySign(value.Value, sign.Value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes<T> Reverse(PortableLanes<T> value)
    {
        // Vector<T> has no shuffle of its own, so the usual widths borrow one.
        if (typeof(T) == typeof(float) && Count == 8)
            return new(Vector256.Shuffle(value.Eight, Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0)).As<float, T>().AsVector());
        if (typeof(T) == typeof(float) && Count == 4)
            return new(Vector128.Shuffle(value.Value.AsVector128().AsSingle(), Vector128.Create(3, 2, 1, 0)).As<float, T>().AsVector());
        if (typeof(T) == typeof(double) && Count == 4)
            return new(Vector256.Shuffle(value.Eight.AsDouble(), Vector256.Create(3L, 2, 1, 0)).As<double, T>().AsVector());

        Vector<T> reversed = default;
        for (int lane = 0; lane < Count; lane++)
            reversed = reversed.WithElement(lane, value.Value[Count - 1 - lane]);
        return new(reversed);
    }

    [MethodImpl(AggressiveInlining)]
    public void Store(ref T destination, nint offset = 0) => Value.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public T Sum() => Vector<byte>.Count == Vector256<byte>.Count
        ? Vector128.Sum(Value.AsVector256().GetLower() + Value.AsVector256().GetUpper())
        : Vector.Sum(Value);
}

/// <summary>A single number, for the parts of a problem that cannot fill a vector.</summary>
internal readonly struct OneLane<T>(T value) : ILanes<OneLane<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public readonly T Value = value;

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator +(OneLane<T> left, OneLane<T> right) => new(left.Value + right.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator -(OneLane<T> left, OneLane<T> right) => new(left.Value - right.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator *(OneLane<T> left, OneLane<T> right) => new(left.Value * right.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator /(OneLane<T> left, OneLane<T> right) => new(left.Value / right.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator -(OneLane<T> value) => new(-value.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Broadcast(T value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Load(ref readonly T source, nint offset = 0) => new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> MultiplyAdd(OneLane<T> left, OneLane<T> right, OneLane<T> addend) =>
        new(T.MultiplyAddEstimate(left.Value, right.Value, addend.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> SubtractProduct(OneLane<T> from, OneLane<T> left, OneLane<T> right) => from - (left * right);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Sqrt(OneLane<T> value) => new(T.Sqrt(value.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> CopySign(OneLane<T> value, OneLane<T> sign) => new(T.CopySign(value.Value, sign.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Reverse(OneLane<T> value) => value;

    [MethodImpl(AggressiveInlining)]
    public void Store(ref T destination, nint offset = 0) => Unsafe.Add(ref destination, offset) = Value;

    [MethodImpl(AggressiveInlining)]
    public T Sum() => Value;
}
