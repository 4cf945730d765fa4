namespace Eeg.Data;

/// <summary>Makes a trial's signals from a block of samples, without copying.</summary>
internal static class TrialChannels
{
    /// <summary>Gives each channel its row of channel-major samples.</summary>
    public static Channel[] Wrap(this ChannelInfo[] channels, double rate, ReadOnlyMemory<float> rows)
    {
        int length = rows.Length / channels.Length;
        return [.. channels.Select(channel => channel.Wrap(rate, rows.Slice(channel.Index * length, length)))];
    }

    /// <summary>A trial whose first <paramref name="baselineLength"/> samples are its baseline.</summary>
    public static TrialSignals SplitAt(this Channel[] channels, int baselineLength)
    {
        Recording Part(Range range) => new(channels.Select(channel => channel.WithSamples(channel.Samples[range])));

        Recording signal = Part(baselineLength..);
        Recording? baseline = baselineLength == 0 ? null : Part(..baselineLength);
        return new TrialSignals(signal, baseline);
    }
}
