namespace Eeg.Emotion;

/// <summary>Finds the usable seconds of one recording of rest, filtered as the recipe filters.</summary>
/// <param name="prepared">The recording.</param>
/// <param name="window">The seconds that a recogniser judges at a time; null in a study, which looks only for what is broken.</param>
/// <param name="tally">Takes the verdict on each second.</param>
internal sealed class RestPieces(PreparedSignal prepared, double? window, GoodPart tally)
{
    public const double Seconds = 1;

    // A single packet can be a good part of one second.
    private const double MostBridgedShare = 0.5;

    // A filter makes nothing but its own ringing of less.
    private const double ShortestStretch = 0.5;

    public IEnumerable<Recording> Usable() => prepared.Filtered.SplitAtGaps().SelectMany(UsableIn);

    // A remainder joins the last piece.
    private static TimeRange[] PiecesOf(TimeRange stretch)
    {
        int count = Math.Max(1, (int)(stretch.Duration / Seconds));
        double LengthOf(int index) => index == count - 1 ? stretch.Duration - (index * Seconds) : Seconds;
        return [.. Enumerable.Range(0, count).Select(index => new TimeRange(stretch.Start + (index * Seconds), LengthOf(index)))];
    }

    private List<Recording> UsableIn(SignalWindow stretch)
    {
        TimeRange[] pieces = PiecesOf(stretch.Time);
        Verdict[] verdicts = [.. pieces.Zip(ByWindowsAround(pieces), Judge)];
        foreach (var (piece, verdict) in pieces.Zip(verdicts))
            tally.Add(piece.Duration, verdict);

        // Neighbours that lack the same electrodes are finished together, so that an estimate has no needless joins.
        bool GoesOn(int first, int next) =>
            verdicts[next].Fault is null && verdicts[next].Estimated.SequenceEqual(verdicts[first].Estimated);
        List<Recording> usable = [];
        for (int first = 0, end; first < pieces.Length; first = end)
        {
            end = first + 1;
            if (verdicts[first].Fault is not null)
                continue;
            while (end < pieces.Length && GoesOn(first, end))
                end++;

            Recording run = stretch.Signal.Crop(first * Seconds, end == pieces.Length ? null : end * Seconds);
            usable.Add(prepared.Judge.Finish(run, verdicts[first].Estimated));
        }

        return usable;
    }

    private Verdict Judge(TimeRange piece, Verdict around)
    {
        if (window is not null && piece.Duration < ShortestStretch - 1e-6)
            return new Verdict(new Fault(FaultKind.LostSamples, "gaps cut it into pieces of under half a second", []));
        if (around.Fault is not null)
            return around;
        Fault? broken = WindowJudge.Broken(prepared.RawAt(piece).Without(around.Estimated), MostBridgedShare);
        return broken is null ? around : new Verdict(broken);
    }

    /// <summary>A second is too short to be judged alone. It gets the best verdict of the windows that hold it.</summary>
    private Verdict[] ByWindowsAround(TimeRange[] pieces)
    {
        if (window is not { } seconds)
            return [.. pieces.Select(_ => Verdict.Usable)];

        int span = Math.Clamp((int)Math.Round(seconds / Seconds), 1, pieces.Length);
        Verdict AssessFrom(int first) =>
            prepared.Judge.Assess(prepared.RawAt(new TimeRange(pieces[first].Start, pieces[first + span - 1].End - pieces[first].Start)));
        Verdict[] byStart = [.. Enumerable.Range(0, pieces.Length - span + 1).Select(AssessFrom)];

        Verdict BestAround(int piece) => byStart[Math.Max(0, piece - span + 1)..Math.Min(byStart.Length, piece + 1)]
            .MinBy(verdict => verdict.Fault is null ? verdict.Estimated.Count : int.MaxValue)!;
        return [.. Enumerable.Range(0, pieces.Length).Select(BestAround)];
    }
}
