using System.Buffers;
using System.Numerics.Tensors;
using Eeg.Connectivity;

namespace Eeg.Emotion;

internal static class BandCovariances
{
    public static IReadOnlyList<Band> UsualBands => [new Band(1, 4), Band.Theta, Band.Alpha, Band.Beta, Band.Gamma];

    /// <summary>A name for each of a window's covariances: <c>F3*F4.alpha</c>, or on the diagonal <c>F3.alpha</c>.</summary>
    public static string[] Names(IReadOnlyList<string> channels, IReadOnlyList<Band> bands) =>
        PlanCache.GetOrBuild<(string, string), string[]>((string.Join("\n", channels), string.Join(" ", bands)), () =>
        [
            .. from band in bands
               from first in channels
               from second in channels
               select first == second ? $"{first}.{band}" : $"{first}*{second}.{band}",
        ]);

    /// <summary>A window's covariances, as [bands, channels, channels].</summary>
    public static float[] Of(Recording window, IReadOnlyList<Band> bands)
    {
        var key = (Channels: window.Channels.Count, window.Length, window.Rate, string.Join(" ", bands));
        BandCovariancePlan plan = PlanCache.GetOrBuild(key, () => new BandCovariancePlan(key.Channels, key.Length, key.Rate, bands));
        using IMemoryOwner<float> samples = MemoryPool<float>.Shared.Rent(key.Channels * key.Length);
        using IMemoryOwner<double> exact = MemoryPool<double>.Shared.Rent(plan.ValuesPerWindow);
        foreach (var (index, channel) in window.Channels.Index())
            channel.Samples.CopyTo(samples.Memory[(index * key.Length)..]);
        plan.Compute(samples.Memory.Span[..(key.Channels * key.Length)], exact.Memory.Span[..plan.ValuesPerWindow]);

        float[] covariances = GC.AllocateUninitializedArray<float>(plan.ValuesPerWindow);
        TensorPrimitives.ConvertChecked<double, float>(exact.Memory.Span[..covariances.Length], covariances);
        return covariances;
    }
}
