using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Eeg.Models;

/// <summary>
/// The step of every linear fit: the products of each row with some vectors, and then sums of the rows with weights made from those.
/// A large table comes from main memory, so both are done in one pass, and for all vectors at once.
/// </summary>
internal static unsafe class TableSweep
{
    private const int Group = FloatTable.Group;

    // A group's rows of this length stay in the first-level cache while all vectors pass over them.
    private const int Strip = 512;

    /// <summary>Turns a row's product with each vector into its weight in that vector's sum. Rows come on several threads.</summary>
    public delegate void Weigh(int row, Span<float> products);

    /// <returns>For each vector, the weighted sum of the rows.</returns>
    public static float[][] Sweep(this FloatTable table, float[][] vectors, Weigh weigh, CancellationToken cancellationToken)
    {
        using var padded = FloatTable.Of(Array.ConvertAll(vectors, vector => (ReadOnlyMemory<float>)vector), cancellationToken);
        float[][][] byStretch = table.MapStretches((start, end) => Sweep(table, start, end, padded, weigh), cancellationToken);
        foreach (float[][] later in byStretch.Skip(1))
        {
            foreach (var (sum, part) in byStretch[0].Zip(later))
                TensorPrimitives.Add(sum, part, sum);
        }

        return byStretch[0];
    }

    private static float[][] Sweep(FloatTable table, int start, int end, FloatTable vectors, Weigh weigh)
    {
        using var sums = new FloatTable(vectors.Count, vectors.Width);
        for (int vector = 0; vector < sums.Count; vector++)
            sums[vector].Clear();

        float[] weights = new float[Group * vectors.Count];
        for (int top = start; top < end; top += Group)
        {
            if (Vector512.IsHardwareAccelerated)
                SweepGroup<WideLanes<float>>(table, top, vectors, weigh, weights, sums);
            else
                SweepGroup<PortableLanes<float>>(table, top, vectors, weigh, weights, sums);
        }

        return Array.ConvertAll(sums.Rows, sum => sum.ToArray());
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SweepGroup<TLanes>(FloatTable table, int top, FloatTable vectors, Weigh weigh, Span<float> weights, FloatTable sums)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        int count = vectors.Count, stride = table.Stride;
        float* rows = table.StartOf(top);
        weights.Clear();
        for (int from = 0; from < stride; from += Strip)
        {
            int length = Math.Min(Strip, stride - from);
            for (int own = 0; own < count; own++)
                AddProducts<TLanes>(rows + from, stride, vectors.StartOf(own) + from, length, weights[own..], count);
        }

        for (int row = 0; row < Math.Min(Group, table.Count - top); row++)
            weigh(top + row, weights.Slice(row * count, count));

        for (int from = 0; from < stride; from += Strip)
        {
            int length = Math.Min(Strip, stride - from);
            for (int own = 0; own < count; own++)
            {
                // These rows are in the cache by now, so main memory is free to bring the next group.
                float* ahead = rows + (Group * (stride + from)) + (Group * length / count * own);
                AddRows<TLanes>(rows + from, stride, sums.StartOf(own) + from, length, weights[own..], count, ahead);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddProducts<TLanes>(float* rows, nint stride, float* vector, nint length, Span<float> products, int apart)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        float* r1 = rows + stride, r2 = r1 + stride, r3 = r2 + stride, r4 = r3 + stride;
        float* r5 = r4 + stride, r6 = r5 + stride, r7 = r6 + stride;
        TLanes s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
        for (nint at = 0; at < length; at += TLanes.Count)
        {
            TLanes own = TLanes.Load(in *vector, at);
            s0 = TLanes.MultiplyAdd(own, TLanes.Load(in *rows, at), s0);
            s1 = TLanes.MultiplyAdd(own, TLanes.Load(in *r1, at), s1);
            s2 = TLanes.MultiplyAdd(own, TLanes.Load(in *r2, at), s2);
            s3 = TLanes.MultiplyAdd(own, TLanes.Load(in *r3, at), s3);
            s4 = TLanes.MultiplyAdd(own, TLanes.Load(in *r4, at), s4);
            s5 = TLanes.MultiplyAdd(own, TLanes.Load(in *r5, at), s5);
            s6 = TLanes.MultiplyAdd(own, TLanes.Load(in *r6, at), s6);
            s7 = TLanes.MultiplyAdd(own, TLanes.Load(in *r7, at), s7);
        }

        products[0] += s0.Sum();
        products[apart] += s1.Sum();
        products[2 * apart] += s2.Sum();
        products[3 * apart] += s3.Sum();
        products[4 * apart] += s4.Sum();
        products[5 * apart] += s5.Sum();
        products[6 * apart] += s6.Sum();
        products[7 * apart] += s7.Sum();
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddRows<TLanes>(
        float* rows, nint stride, float* sum, nint length, ReadOnlySpan<float> weights, int apart, float* ahead)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        float* r1 = rows + stride, r2 = r1 + stride, r3 = r2 + stride, r4 = r3 + stride;
        float* r5 = r4 + stride, r6 = r5 + stride, r7 = r6 + stride;
        TLanes w0 = TLanes.Broadcast(weights[0]), w1 = TLanes.Broadcast(weights[apart]);
        TLanes w2 = TLanes.Broadcast(weights[2 * apart]), w3 = TLanes.Broadcast(weights[3 * apart]);
        TLanes w4 = TLanes.Broadcast(weights[4 * apart]), w5 = TLanes.Broadcast(weights[5 * apart]);
        TLanes w6 = TLanes.Broadcast(weights[6 * apart]), w7 = TLanes.Broadcast(weights[7 * apart]);
        nint share = Group * TLanes.Count / apart;
        for (nint at = 0; at < length; at += TLanes.Count, ahead += share)
        {
            for (nint line = 0; Sse.IsSupported && line < share; line += FloatTable.Line)
                Sse.Prefetch1(ahead + line);

            TLanes total = TLanes.MultiplyAdd(w0, TLanes.Load(in *rows, at), TLanes.Load(in *sum, at));
            total = TLanes.MultiplyAdd(w1, TLanes.Load(in *r1, at), total);
            total = TLanes.MultiplyAdd(w2, TLanes.Load(in *r2, at), total);
            total = TLanes.MultiplyAdd(w3, TLanes.Load(in *r3, at), total);
            total = TLanes.MultiplyAdd(w4, TLanes.Load(in *r4, at), total);
            total = TLanes.MultiplyAdd(w5, TLanes.Load(in *r5, at), total);
            total = TLanes.MultiplyAdd(w6, TLanes.Load(in *r6, at), total);
            TLanes.MultiplyAdd(w7, TLanes.Load(in *r7, at), total).Store(ref *sum, at);
        }
    }
}
