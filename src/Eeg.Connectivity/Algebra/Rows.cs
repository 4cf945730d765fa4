using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Connectivity;

/// <summary>
/// Operations along rows of an <see cref="AlignedMatrix"/>. Counts are rounded up to whole vectors; a result may replace an input.
/// </summary>
internal static class Rows
{
    /// <summary>result = scale (source - the sum over k of weights[0, k] rows[k]), for a few rows.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Reduce(ref double result, ref double source, View weights, View rows, int depth, double scale, int count)
    {
        if (Vector512.IsHardwareAccelerated)
            Reduce<WideLanes<double>>(ref result, ref source, weights, rows, depth, scale, count);
        else
            Reduce<PortableLanes<double>>(ref result, ref source, weights, rows, depth, scale, count);
    }

    /// <summary>result = scale source.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Scale(ref double result, double scale, ref double source, int count) =>
        Reduce(ref result, ref source, default, default, 0, scale, count);

    /// <summary>result = left + weight right.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Add(ref double result, ref double left, double weight, ref double right, int count)
    {
        if (Vector512.IsHardwareAccelerated)
            Add<WideLanes<double>>(ref result, ref left, weight, ref right, count);
        else
            Add<PortableLanes<double>>(ref result, ref left, weight, ref right, count);
    }

    /// <summary>result = scale left right, value by value.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Multiply(ref double result, double scale, ref double left, ref double right, int count)
    {
        if (Vector512.IsHardwareAccelerated)
            Multiply<WideLanes<double>>(ref result, scale, ref left, ref right, count);
        else
            Multiply<PortableLanes<double>>(ref result, scale, ref left, ref right, count);
    }

    /// <summary>result = real² + imaginary².</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Power(ref double result, ref double real, ref double imaginary, int count)
    {
        if (Vector512.IsHardwareAccelerated)
            Power<WideLanes<double>>(ref result, ref real, ref imaginary, count);
        else
            Power<PortableLanes<double>>(ref result, ref real, ref imaginary, count);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Reduce<TLanes>(ref double result, ref double source, View weights, View rows, int depth, double scale, int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes factor = TLanes.Broadcast(-scale);
        for (nint at = 0; at < count; at += TLanes.Count)
        {
            TLanes sum = -TLanes.Load(in source, at);
            for (nint k = 0; k < depth; k++)
                sum = TLanes.MultiplyAdd(TLanes.Broadcast(weights[0, k]), TLanes.Load(in rows.Origin, (k * rows.Stride) + at), sum);
            (sum * factor).Store(ref result, at);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Add<TLanes>(ref double result, ref double left, double weight, ref double right, int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes factor = TLanes.Broadcast(weight);
        for (nint at = 0; at < count; at += TLanes.Count)
            TLanes.MultiplyAdd(factor, TLanes.Load(in right, at), TLanes.Load(in left, at)).Store(ref result, at);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Multiply<TLanes>(ref double result, double scale, ref double left, ref double right, int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes factor = TLanes.Broadcast(scale);
        for (nint at = 0; at < count; at += TLanes.Count)
            (factor * TLanes.Load(in left, at) * TLanes.Load(in right, at)).Store(ref result, at);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Power<TLanes>(ref double result, ref double real, ref double imaginary, int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        for (nint at = 0; at < count; at += TLanes.Count)
        {
            TLanes x = TLanes.Load(in real, at), y = TLanes.Load(in imaginary, at);
            TLanes.MultiplyAdd(x, x, y * y).Store(ref result, at);
        }
    }
}
