namespace Eeg.Signal;

/// <summary>What the clock makes of one instant.</summary>
/// <param name="Offset">Its time, less the seconds that all instants before it would take at the nominal rate, lost ones included.</param>
/// <param name="LostBefore">How many instants were left out just before it, if few enough to bridge.</param>
/// <param name="FollowsGap">Whether more were, or the clock started again.</param>
internal readonly record struct Tick(double Offset, int LostBefore = 0, bool FollowsGap = false)
{
    /// <summary>The rate that the stamps show, if that is so far from the nominal one that they are not followed.</summary>
    public double? WrongRate { get; init; }
}

/// <summary>
/// Follows a stream's time stamps, one instant at a time. A packet can only be late, so the clock keeps to the earliest stamps, and takes
/// a jump for a loss only if the stamps that follow stay there. Until that shows, instants are held back.
/// </summary>
internal sealed class StreamClock(double rate)
{
    // How far a device's crystal may be from its nominal rate without any stamp seeming to jump.
    private const double Drift = 0.005;
    private const double SecondsToForgetJitter = 10;
    private const double SecondsToConfirm = 0.4;

    // After a stall, a burst of packets catches up at least this much within the time to confirm.
    private const double CatchingUp = 0.1;
    private const double LongestHeld = 10;
    private const double SecondsToJudgeRate = 10;

    private readonly List<double> held = [];
    private readonly JumpRun run = new(rate);
    private long count;
    private long bridged;
    private double offset;
    private Latest? latest;
    private Jitter jitter;
    private double secondsFollowed;
    private double secondsDrifted;

    /// <summary>The rate that the stamps show, between jumps; null until there are enough.</summary>
    public double? StampedRate => CanJudgeRate ? rate * secondsFollowed / (secondsFollowed + secondsDrifted) : null;

    /// <summary>Whether some loss was found among stamps that jitter, so that its place and length are a few samples in doubt.</summary>
    public bool HasGuessedALoss { get; private set; }

    // No jitter moves the clock this far.
    private bool CanJudgeRate => secondsFollowed >= SecondsToJudgeRate || Math.Abs(secondsDrifted) > 2 * Loss.LongestBridged;

    /// <summary>Takes the stamp of the next instant, NaN if it has none, and gives a tick for each instant that is now settled.</summary>
    public void Add(double stamp, List<Tick> settled)
    {
        if (held.Count == 0 && !Jumps(stamp))
        {
            settled.Add(Accept(stamp));
            return;
        }

        held.Add(stamp);
        Settle(settled, isAtEnd: false);
    }

    /// <summary>Settles every instant that is held back.</summary>
    public void Flush(List<Tick> settled) => Settle(settled, isAtEnd: true);

    /// <summary>Moves on by a gap that was stated, after a <see cref="Flush"/>. The next stamp is taken as it is.</summary>
    public void Skip(double seconds)
    {
        offset += seconds;
        latest = null;
    }

    private double OffsetOf(double stamp, long position) => stamp - (position / rate);

    private bool Jumps(double stamp)
    {
        if (latest is not { } last || !double.IsFinite(stamp) || run.DistrustedRate is not null)
            return false;
        double jump = OffsetOf(stamp, count) - offset;
        return jump > Tolerance(2 * jitter.Size, last) || jump < -Loss.LongestBridged;
    }

    private double Tolerance(double ofJitter, Latest last) =>
        Math.Max(0.5 / rate, Math.Min(Loss.LongestBridged, ofJitter)) + (Drift * (count - last.Position) / rate);

    private Tick Accept(double stamp)
    {
        if (run.DistrustedRate is null)
        {
            if (double.IsFinite(stamp))
                run.Agree();
            return Follow(stamp);
        }

        // The samples go on in a row, so that there are windows to carry the fault.
        run.Watch(count - bridged, stamp);
        latest = null;
        if (run.DistrustedRate is { } wrong)
            return Follow(double.NaN) with { WrongRate = wrong };
        return Follow(stamp) with { FollowsGap = true };
    }

    private Tick Follow(double stamp)
    {
        if (double.IsFinite(stamp))
        {
            double own = OffsetOf(stamp, count);
            double next = own;
            if (latest is { } last)
            {
                double elapsed = (count - last.Position) / rate;
                jitter = jitter.After(last.Offset - own, elapsed);
                next = Math.Clamp(offset + (Drift * elapsed), own - jitter.Size, own);
                secondsFollowed += elapsed;
                secondsDrifted += next - offset;
            }

            (offset, latest) = (next, new Latest(count, own));
        }

        count++;
        return new Tick(offset);
    }

    private void Settle(List<Tick> settled, bool isAtEnd)
    {
        while (held.Count > 0)
        {
            if (!Jumps(held[0]))
                settled.Add(Accept(held[0]));
            else if (WhatFollows(isAtEnd) is { } following)
                settled.Add(Decide(following));
            else
                return;
            held.RemoveAt(0);
        }
    }

    /// <summary>The held stamps, up to where they stop catching up; null if that is not known yet.</summary>
    private Following? WhatFollows(bool isAtEnd)
    {
        var previous = new Latest(count, OffsetOf(held[0], count));
        var seen = new Following(previous.Offset, previous.Offset, jitter);
        Latest lastCatchUp = previous;
        for (int index = 1; index < held.Count; index++)
        {
            long position = count + index;
            bool isConfirmed = previous.Position > count && position - lastCatchUp.Position > SecondsToConfirm * rate;
            if (isConfirmed || index > LongestHeld * rate)
                return seen;
            if (!double.IsFinite(held[index]))
                continue;

            double own = OffsetOf(held[index], position);
            Jitter soFar = seen.Jitter.After(previous.Offset - own, (position - previous.Position) / rate);
            seen = new Following(Math.Min(seen.Earliest, own), Math.Max(seen.Latest, own), soFar);
            previous = new Latest(position, own);
            if (own < lastCatchUp.Offset - CatchingUp)
                lastCatchUp = previous;
        }

        return isAtEnd ? seen : null;
    }

    private Tick Decide(Following following)
    {
        double own = OffsetOf(held[0], count);
        double jump = following.Earliest - offset;
        bool hasRestarted = following.Latest - offset < -Loss.LongestBridged;
        if (!hasRestarted && jump <= Tolerance(following.Jitter.Size, latest!.Value))
        {
            // A stamp that is far off is a stray, and says nothing of the jitter.
            if (Math.Abs(own - offset) > Loss.LongestBridged)
                return Follow(double.NaN);
            jitter = jitter with { Size = Math.Max(jitter.Size, own - offset) };
            return Follow(held[0]);
        }

        long lost = (long)Math.Round(jump * rate);
        bool isGap = hasRestarted || lost > (Loss.LongestBridged * rate) + 1e-6;
        run.Jump(count - bridged, held[0], isGap);
        HasGuessedALoss |= !isGap && following.Jitter.Size > 1 / rate;
        if (isGap)
            offset = following.Earliest;
        else
            (count, bridged) = (count + lost, bridged + lost);

        latest = new Latest(count, isGap ? own : own - (lost / rate));
        count++;
        return new Tick(offset, isGap ? 0 : (int)lost, isGap || run.DistrustedRate is not null) { WrongRate = run.DistrustedRate };
    }

    private readonly record struct Latest(long Position, double Offset);

    private readonly record struct Following(double Earliest, double Latest, Jitter Jitter);

    /// <summary>How far stamps fall back, beyond any drift. A loss only moves them forward, so it is never taken for jitter.</summary>
    private readonly record struct Jitter(double Size, double Falling)
    {
        public Jitter After(double fall, double elapsed)
        {
            double falling = Math.Clamp(Falling + fall - (Drift * elapsed), 0, Loss.LongestBridged);
            return new Jitter(Math.Max(falling, Size * Math.Exp(-elapsed / SecondsToForgetJitter)), falling);
        }
    }
}
