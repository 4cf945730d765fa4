namespace Eeg.Emotion;

/// <summary>
/// Tells chunks that are given in the wrong layout, by reading the start of a stream both ways. Both readings hold the same numbers, but
/// the wrong one mixes electrodes with instants. It is therefore harder to predict, and all its channels are alike.
/// </summary>
/// <param name="channels">The number of the device's channels.</param>
/// <param name="rate">Its sampling rate.</param>
internal sealed class LayoutCheck(int channels, double rate)
{
    private const int FewestSeconds = 4;

    // A program does not change its layout, so a stream that has passed for this long is left alone.
    private const int SecondsToPass = 20;

    // In the log of a variance. A real stream of any headset wins by a tenth or more, and one with offsets or hum by several.
    private const double ClearlyEasier = 0.1;
    private const double FarEasier = 0.5;
    private const double ClearlyMoreVaried = 1.15;

    private (ChunkReading Given, ChunkReading Other)? readings =
        channels > 1 && rate >= ChunkReading.SlowestRate ? (new ChunkReading(channels, rate), new ChunkReading(channels, rate)) : null;

    /// <summary>Set while the other layout is clearly the right one.</summary>
    public Fault? Fault { get; private set; }

    public void Add(ChunkView chunk)
    {
        for (int first = 0; first < chunk.Instants && readings is var (given, other);)
        {
            int count = Math.Min(chunk.Instants - first, given.MissingFromSecond);
            bool isSecondWhole = count == given.MissingFromSecond;
            given.Add(chunk, first, count);
            other.Add(chunk.InOtherLayout(), first, count);
            first += count;
            if (isSecondWhole && given.Seconds >= FewestSeconds)
                Judge(given, other, chunk.IsInterleaved);
        }
    }

    private static Fault Misread(bool isGivenAsInterleaved)
    {
        string text = isGivenAsInterleaved
            ? "the chunks seem to lie channel after channel, but were given as interleaved: use Push, or SampleChunk.ByChannel"
            : "the chunks seem to be interleaved, but were given channel after channel: use PushInterleaved, or SampleChunk.Interleaved";
        return new Fault(FaultKind.Misfed, text, []);
    }

    private void Judge(ChunkReading given, ChunkReading other, bool isGivenAsInterleaved)
    {
        double easierBy = given.Unpredictability() - other.Unpredictability();
        bool isOtherMoreVaried = other.Variety() > ClearlyMoreVaried * given.Variety();
        bool isMisread = easierBy > FarEasier || (easierBy > ClearlyEasier && isOtherMoreVaried);
        Fault = isMisread ? Misread(isGivenAsInterleaved) : null;
        if (!isMisread && given.Seconds >= SecondsToPass)
            readings = null;
    }
}
