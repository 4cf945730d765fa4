using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>Skin conductance changes over seconds, so a straight line can stand in for a short loss of it.</summary>
internal static class SkinGaps
{
    private const double LongestSeconds = 1;

    /// <summary>Longer losses stay, and make the trial unusable.</summary>
    public static Recording Bridge(Recording raw, ICollection<string> warnings)
    {
        Channel? skin = raw.Channels.FirstOrDefault(channel => channel.Kind == ChannelKind.SkinConductance);
        if (skin is null || skin.Length == 0 || TensorPrimitives.IsFiniteAll(skin.Samples.Span))
            return raw;

        float[] values = skin.Samples.ToArray();
        int lastGood = -1;
        for (int at = 0; at <= values.Length; at++)
        {
            if (at < values.Length && !float.IsFinite(values[at]))
                continue;
            int lost = at - lastGood - 1;
            if (lost > LongestSeconds * skin.Rate || lost == values.Length)
                return raw;
            if (lost > 0)
                Fill(values, lastGood, at);
            lastGood = at;
        }

        Note.LostSignal($"{skin.Name} lost a few samples, which were bridged by straight lines.").AddTo(warnings);
        return raw.WithChannels(raw.Channels.Select(channel => channel == skin ? skin.WithSamples(values) : channel));
    }

    // At either end of the signal, the one neighbour is held.
    private static void Fill(float[] values, int before, int after)
    {
        float from = values[before < 0 ? after : before];
        float to = values[after == values.Length ? before : after];
        for (int at = before + 1; at < after; at++)
            values[at] = float.Lerp(from, to, (float)(at - before) / (after - before));
    }
}
