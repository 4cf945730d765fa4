using System.Numerics;
using System.Runtime.InteropServices;

namespace Eeg.Evaluation;

/// <summary>
/// Hashes of a few short runs of a recording's samples. A run is chosen by its own hash, so two recordings choose the same runs wherever
/// they hold the same samples, however those were cut.
/// </summary>
internal sealed class SampleMarks
{
    private const int MostChannels = 3;
    private const int MarksPerSecond = 4;
    private const int RunLength = 16;

    // Flat and coarsely measured stretches are equal by chance.
    private const int FewestDistinctValues = 8;

    // Each step shifts the hash by this much, so a sample has left it after one run.
    private const int BitsPerSample = 64 / RunLength;
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private readonly ulong[] marks;

    public SampleMarks(IEnumerable<ulong> marks) => this.marks = [.. marks.Order()];

    public ReadOnlySpan<ulong> Hashes => marks;

    public static SampleMarks Of(Recording recording)
    {
        IEnumerable<Channel> eeg = recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        IEnumerable<Channel> marked = eeg.OrderBy(channel => channel.StandardName, StringComparer.Ordinal).Take(MostChannels);
        return new SampleMarks(marked.SelectMany(MarksOf));
    }

    public bool Meets(SampleMarks other) => marks.Any(mark => Array.BinarySearch(other.marks, mark) >= 0);

    private static List<ulong> MarksOf(Channel channel)
    {
        ReadOnlySpan<uint> samples = MemoryMarshal.Cast<float, uint>(channel.Samples.Span);
        uint spacing = BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, channel.Rate / MarksPerSecond));
        ulong highestChosen = ulong.MaxValue / spacing;

        List<ulong> found = [];
        ulong hash = 0;
        for (int end = 1; end <= samples.Length; end++)
        {
            hash = (hash << BitsPerSample) + Mix(samples[end - 1]);
            if (end >= RunLength && hash <= highestChosen && IsVaried(samples[(end - RunLength)..end]))
                found.Add(hash);
        }

        return found;
    }

    private static ulong Mix(uint sample)
    {
        ulong spread = sample * Mixer;
        return (spread ^ (spread >> 32)) * Mixer;
    }

    private static bool IsVaried(ReadOnlySpan<uint> run)
    {
        int distinct = 0;
        for (int at = 0; at < run.Length; at++)
            distinct += run[..at].Contains(run[at]) ? 0 : 1;
        return distinct >= FewestDistinctValues;
    }
}
