using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Signal;

/// <summary>Where a butterfly reads its inputs and writes its outputs.</summary>
internal interface IPorts<T>
    where T : unmanaged, ILanes<T, float>
{
    ComplexLanes<T> Read(int index);

    void Write(int index, ComplexLanes<T> value);
}

/// <summary>A tiny transform held in registers: output p is the sum of input q times exp(2πi pq / Radix).</summary>
internal interface IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    static abstract int Radix { get; }

    static abstract void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T>;
}

internal readonly struct Radix1<T> : IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    public static int Radix => 1;

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T> => ports.Write(0, ports.Read(0));
}

internal readonly struct Radix2<T> : IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    public static int Radix => 2;

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T>
    {
        ComplexLanes<T> x0 = ports.Read(0), x1 = ports.Read(1);
        ports.Write(0, x0 + x1);
        ports.Write(1, x0 - x1);
    }
}

internal readonly struct Radix3<T> : IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    private const float Sin = 0.8660254f;

    public static int Radix => 3;

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T>
    {
        ComplexLanes<T> x0 = ports.Read(0), x1 = ports.Read(1), x2 = ports.Read(2);
        ComplexLanes<T> sum = x1 + x2, difference = x1 - x2, middle = x0.Plus(T.Broadcast(-0.5f), sum);
        T plus = T.Broadcast(Sin), minus = T.Broadcast(-Sin);
        ports.Write(0, x0 + sum);
        ports.Write(1, middle.PlusI(plus, difference));
        ports.Write(2, middle.PlusI(minus, difference));
    }
}

internal readonly struct Radix4<T> : IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    public static int Radix => 4;

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T>
    {
        ComplexLanes<T> x0 = ports.Read(0), x2 = ports.Read(2), sum02 = x0 + x2, difference02 = x0 - x2;
        ComplexLanes<T> x1 = ports.Read(1), x3 = ports.Read(3), sum13 = x1 + x3, difference13 = x1 - x3;
        ports.Write(0, sum02 + sum13);
        ports.Write(1, difference02.PlusI(difference13));
        ports.Write(2, sum02 - sum13);
        ports.Write(3, difference02.MinusI(difference13));
    }
}

internal readonly struct Radix5<T> : IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    // Of one and two fifths of a turn.
    private const float Cos1 = 0.309017f, Cos2 = -0.809017f, Sin1 = 0.95105654f, Sin2 = 0.58778524f;

    public static int Radix => 5;

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T>
    {
        ComplexLanes<T> x1 = ports.Read(1), x4 = ports.Read(4), sum14 = x1 + x4, difference14 = x1 - x4;
        ComplexLanes<T> x2 = ports.Read(2), x3 = ports.Read(3), sum23 = x2 + x3, difference23 = x2 - x3;
        ComplexLanes<T> x0 = ports.Read(0);
        T cos1 = T.Broadcast(Cos1), cos2 = T.Broadcast(Cos2), plus = T.Broadcast(Sin1), minus = T.Broadcast(-Sin1);
        ComplexLanes<T> even1 = x0.Plus(cos1, sum14).Plus(cos2, sum23), odd1 = difference14.Plus(T.Broadcast(Sin2 / Sin1), difference23);
        ComplexLanes<T> even2 = x0.Plus(cos2, sum14).Plus(cos1, sum23), odd2 = difference23.Plus(T.Broadcast(-Sin2 / Sin1), difference14);
        ports.Write(0, x0 + sum14 + sum23);
        ports.Write(1, even1.PlusI(plus, odd1));
        ports.Write(4, even1.PlusI(minus, odd1));
        ports.Write(2, even2.PlusI(minus, odd2));
        ports.Write(3, even2.PlusI(plus, odd2));
    }
}

internal readonly struct Radix8<T> : IButterfly<T>
    where T : unmanaged, ILanes<T, float>
{
    private const float RootHalf = 0.70710677f;

    public static int Radix => 8;

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TPorts>(TPorts ports)
        where TPorts : struct, IPorts<T>
    {
        ComplexLanes<T> x0 = ports.Read(0), x4 = ports.Read(4), sum04 = x0 + x4, difference04 = x0 - x4;
        ComplexLanes<T> x2 = ports.Read(2), x6 = ports.Read(6), sum26 = x2 + x6, difference26 = x2 - x6;
        ComplexLanes<T> x1 = ports.Read(1), x5 = ports.Read(5), sum15 = x1 + x5, difference15 = x1 - x5;
        ComplexLanes<T> x3 = ports.Read(3), x7 = ports.Read(7), sum37 = x3 + x7, difference37 = x3 - x7;

        ComplexLanes<T> even = sum04 + sum26, odd = sum15 + sum37;
        ports.Write(0, even + odd);
        ports.Write(4, even - odd);
        even = sum04 - sum26;
        odd = sum15 - sum37;
        ports.Write(2, even.PlusI(odd));
        ports.Write(6, even.MinusI(odd));

        // An eighth of a turn is (1 + i) / √2, and three eighths -(1 - i) / √2.
        T plus = T.Broadcast(RootHalf), minus = T.Broadcast(-RootHalf);
        even = difference04.PlusI(difference26);
        odd = difference15.PlusI(difference37);
        odd = odd.PlusI(odd);
        ports.Write(1, even.Plus(plus, odd));
        ports.Write(5, even.Plus(minus, odd));
        even = difference04.MinusI(difference26);
        odd = difference15.MinusI(difference37);
        odd = odd.MinusI(odd);
        ports.Write(3, even.Plus(minus, odd));
        ports.Write(7, even.Plus(plus, odd));
    }
}
