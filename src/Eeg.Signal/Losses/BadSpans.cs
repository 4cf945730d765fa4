using System.Text.RegularExpressions;

namespace Eeg.Signal;

/// <summary>Annotations that mark signal as not to be used, as MNE's that begin with BAD do. An instant marks a seam.</summary>
internal static partial class BadSpans
{
    public static bool IsMark(string text) => Mark().IsMatch(text);

    /// <summary>Whether the text is a mark that could also be the name of a class, as "bad" is beside "good".</summary>
    public static bool CouldBeAClass(string text) => text is "bad" or "Bad";

    /// <summary>A recording's own, without the losses that <see cref="LossAnnotations"/> restores channel by channel.</summary>
    public static TimeRange[] Of(Recording recording)
    {
        bool NamesTheWhole(RecordingEvent mark) =>
            CouldBeAClass(mark.Text) && mark.Onset <= 0 && mark.Time.End >= recording.Duration - 0.02;
        return
        [
            .. from mark in recording.Events
               where IsMark(mark.Text) && !LossAnnotations.IsOfALoss(mark) && !NamesTheWhole(mark)
               where mark.Duration > 0 || !CouldBeAClass(mark.Text)
               select mark.Time,
        ];
    }

    /// <summary>An event as it is, or what is left at some time of a bad span that began before.</summary>
    public static RecordingEvent From(double time, RecordingEvent mark) => mark.Onset < time && mark.Time.End > time && IsMark(mark.Text)
        ? mark with { Onset = time, Duration = mark.Time.End - time, IsDerived = true }
        : mark;

    public static bool Spoils(TimeRange span, TimeRange window) =>
        span.Start < window.End - 1e-6 && span.End > window.Start + 1e-6;

    /// <summary>The recording with a gap for each of its bad spans.</summary>
    /// <exception cref="EegException">Nothing is left.</exception>
    public static Recording CutOut(Recording recording)
    {
        TimeRange[] spans = Of(recording);
        if (spans.Length == 0 || recording.Channels.Count == 0)
            return recording;

        TimeRange[] kept = Between(spans, recording);
        return kept.Length > 0
            ? recording.Keep(kept, recording.Events.Where(mark => !IsMark(mark.Text) || LossAnnotations.IsOfALoss(mark)))
            : throw new EegException("All of the signal is marked as bad. Remove those annotations to use it.");
    }

    /// <summary>The stretches of whole samples that no span touches.</summary>
    public static TimeRange[] Between(TimeRange[] spans, Recording recording)
    {
        Channel fastest = recording.Channels.MaxBy(channel => (channel.Kind == ChannelKind.Eeg, channel.Rate))!;
        List<TimeRange> kept = [];
        foreach (var (segment, _, count) in recording.SampleRanges(fastest))
        {
            int SampleAt(double time) => (int)Math.Clamp(Math.Round((time - segment.Start) * fastest.Rate), 0, count);
            void Keep(int first, int end) => kept.Add(new(segment.Start + (first / fastest.Rate), (end - first) / fastest.Rate));

            int next = 0;
            foreach (TimeRange span in spans.Where(span => Spoils(span, segment)))
            {
                if (SampleAt(span.Start) > next)
                    Keep(next, SampleAt(span.Start));
                next = Math.Max(next, SampleAt(span.End));
            }

            if (count > next)
                Keep(next, count);
        }

        return [.. kept];
    }

    // BrainVision puts the marker's type first, as in "Comment/BAD_blink" and "Bad Interval/Userdefined".
    [GeneratedRegex(@"(^|/)(BAD(?![a-z])|[Bb]ad(?![a-z])|EDGE boundary$)")]
    private static partial Regex Mark();
}
