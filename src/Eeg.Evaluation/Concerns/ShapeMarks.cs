using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>
/// Marks of where a signal rises and falls over a second, which no gain or offset changes. A mark is chosen by its own value, so a copy has
/// the same ones wherever it starts.
/// </summary>
internal static class ShapeMarks
{
    private const int MostChannels = 2;
    private const double MostSeconds = 90;
    private const int Steps = 64;
    private const int MarksPerSecond = 2;
    private const int FewestShared = 3;

    // Copies are linked in a chain, so a crowded mark needs no more comparisons than this for each trial.
    private const int MostComparedPerMark = 4;
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    public static ulong[] Of(Recording recording)
    {
        IEnumerable<Channel> eeg = recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        return [.. eeg.OrderBy(channel => channel.StandardName, StringComparer.Ordinal).Take(MostChannels).SelectMany(MarksOf).Distinct()];
    }

    /// <summary>The places of every two recordings that have several marks in common.</summary>
    public static IEnumerable<(int, int)> PairsOfCopies(IEnumerable<ulong[]> recordings)
    {
        (ulong Mark, int Place)[] entries = [.. recordings.SelectMany((marks, place) => marks.Select(mark => (mark, place)))];
        Array.Sort(entries);
        List<(int, int)> meetings = [];
        for (int later = 1; later < entries.Length; later++)
        {
            int stop = Math.Max(0, later - MostComparedPerMark);
            for (int earlier = later - 1; earlier >= stop && entries[earlier].Mark == entries[later].Mark; earlier--)
                meetings.Add((entries[earlier].Place, entries[later].Place));
        }

        return meetings.CountBy(pair => pair).Where(pair => pair.Value >= FewestShared).Select(pair => pair.Key);
    }

    private static List<ulong> MarksOf(Channel channel)
    {
        ReadOnlySpan<float> samples = channel.Samples.Span[..(int)Math.Min(channel.Length, MostSeconds * channel.Rate)];
        int stride = Math.Max(1, (int)Math.Round(channel.Rate / Steps));
        ulong highestChosen = ulong.MaxValue / (ulong)Math.Max(1, channel.Rate / MarksPerSecond);
        ulong[] shapes = new ulong[stride];
        List<ulong> found = [];
        for (int at = stride, phase = 0; at < samples.Length; at++, phase = phase + 1 == stride ? 0 : phase + 1)
        {
            ulong shape = shapes[phase] = (shapes[phase] << 1) | (samples[at] > samples[at - stride] ? 1UL : 0);
            if (at >= Steps * stride && (shape ^ (shape >> 32)) * Mixer <= highestChosen && IsIrregular(shape))
                found.Add(shape);
        }

        return found;
    }

    // Hum and a steady rhythm repeat themselves, and so have the same shapes in any recording.
    private static bool IsIrregular(ulong shape)
    {
        for (int lag = 1; lag <= Steps / 2; lag++)
        {
            int changes = BitOperations.PopCount((shape ^ (shape >> lag)) << lag);
            if (5 * Math.Min(changes, Steps - lag - changes) < Steps - lag)
                return false;
        }

        return true;
    }
}
