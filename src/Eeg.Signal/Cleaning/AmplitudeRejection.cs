using System.Numerics.Tensors;

namespace Eeg.Signal;

/// <summary>Turns the windows in which the EEG swings too far into gaps.</summary>
internal static class AmplitudeRejection
{
    private const int MostListed = 10;

    public static Recording Apply(Recording recording, double peakToPeak, double window)
    {
        Recording eeg = recording.Pick(ChannelKind.Eeg);
        double rate = eeg.Rate;
        if (!(peakToPeak > 0 && window * rate >= 2))
        {
            throw new ArgumentException(Invariant(
                $"A limit of {peakToPeak} µV in {window} s: it must be above 0, and the window two samples or more."));
        }

        int size = (int)Math.Min(Math.Round(window * rate), eeg.Length);
        List<JudgedPiece> stretches = [];
        foreach (var (segment, first, count) in eeg.SampleRanges(eeg.Channels[0]))
        {
            for (int offset = 0, length; offset < count; offset += length)
            {
                // A remainder joins the last window, since alone it might be too short to show a swing.
                length = count - offset - size < size ? count - offset : size;
                bool kept = eeg.Channels.All(channel => Swing(channel.Samples.Span.Slice(first + offset, length)) <= peakToPeak);
                if (offset > 0 && stretches[^1].Kept == kept)
                    stretches[^1] = stretches[^1] with { Duration = stretches[^1].Duration + (length / rate) };
                else
                    stretches.Add(new(kept, segment.Start + (offset / rate), length / rate));
            }
        }

        JudgedPiece[] good = [.. stretches.Where(stretch => stretch.Kept)], bad = [.. stretches.Where(stretch => !stretch.Kept)];
        if (bad.Length == 0)
            return recording;
        if (good.Length == 0)
        {
            throw new EegException(Invariant(
                $"Every window swings over {peakToPeak} µV. Filter out drift, deal with bad channels, or raise the limit."));
        }

        string places = string.Join(", ", bad.Take(MostListed).Select(stretch => stretch.Time))
            + (bad.Length > MostListed ? " and later" : "");
        string report = Invariant(
            $"Rejected {bad.Sum(stretch => stretch.Duration):0.###} of {eeg.Length / rate:0.###} s over {peakToPeak} µV: {places}.");
        return recording.Keep([.. good.Select(stretch => stretch.Time)], recording.Events).WithWarnings([report]);
    }

    // NaN where a sample is, which no limit admits.
    private static float Swing(ReadOnlySpan<float> samples) => TensorPrimitives.Max(samples) - TensorPrimitives.Min(samples);

    private sealed record JudgedPiece(bool Kept, double Start, double Duration)
    {
        public TimeRange Time => new(Start, Duration);
    }
}
