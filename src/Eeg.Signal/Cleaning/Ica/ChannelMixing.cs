using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>Weighted sums of long signals.</summary>
internal static class ChannelMixing
{
    /// <summary>Samples worked on at once, so that those of all channels stay in the cache.</summary>
    public const int Block = 256;

    public static float[][] Centred(IEnumerable<Channel> channels) => [.. channels.Select(channel =>
    {
        double[] values = channel.ToDoubles();
        Series.Centre(values);
        float[] centred = GC.AllocateUninitializedArray<float>(values.Length);
        TensorPrimitives.ConvertTruncating<double, float>(values, centred);
        return centred;
    })];

    public static float[][] RowsOf(Matrix<double> weights) =>
        [.. weights.EnumerateRows().Select(row => row.Select(weight => (float)weight).ToArray())];

    /// <summary>A signal for each row of the weights, which have a column for each input.</summary>
    public static float[][] Mix(Matrix<double> weights, float[][] inputs)
    {
        int length = inputs[0].Length;
        float[][] rows = RowsOf(weights);
        float[][] outputs = [.. rows.Select(_ => new float[length])];
        for (int start = 0; start < length; start += Block)
        {
            for (int row = 0; row < rows.Length; row++)
                Sum(rows[row], inputs, start, outputs[row].AsSpan(start, Math.Min(Block, length - start)));
        }

        return outputs;
    }

    /// <summary>Fills the destination with the weighted sum of the inputs from a start on.</summary>
    public static void Sum(float[] weights, float[][] inputs, int start, Span<float> destination)
    {
        int done = Vector512.IsHardwareAccelerated
            ? SumInLanes<WideLanes<float>>(weights, inputs, start, destination)
            : SumInLanes<PortableLanes<float>>(weights, inputs, start, destination);
        Span<float> rest = destination[done..];
        rest.Clear();
        for (int input = 0; input < inputs.Length && !rest.IsEmpty; input++)
            TensorPrimitives.MultiplyAdd(inputs[input].AsSpan(start + done, rest.Length), weights[input], rest, rest);
    }

    // Four vectors of sums stay in registers while the inputs pass. Returns how many samples that covered.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SumInLanes<TLanes>(float[] weights, float[][] inputs, int start, Span<float> destination)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        int stride = 4 * TLanes.Count;
        int done = 0;
        for (; done + stride <= destination.Length; done += stride)
        {
            TLanes first = default, second = default, third = default, fourth = default;
            for (int input = 0; input < inputs.Length; input++)
            {
                TLanes weight = TLanes.Broadcast(weights[input]);
                ref float samples = ref inputs[input].AsSpan(start + done, stride)[0];
                first = TLanes.MultiplyAdd(weight, TLanes.Load(in samples), first);
                second = TLanes.MultiplyAdd(weight, TLanes.Load(in samples, TLanes.Count), second);
                third = TLanes.MultiplyAdd(weight, TLanes.Load(in samples, 2 * TLanes.Count), third);
                fourth = TLanes.MultiplyAdd(weight, TLanes.Load(in samples, 3 * TLanes.Count), fourth);
            }

            first.Store(ref destination[done]);
            second.Store(ref destination[done], TLanes.Count);
            third.Store(ref destination[done], 2 * TLanes.Count);
            fourth.Store(ref destination[done], 3 * TLanes.Count);
        }

        return done;
    }
}
