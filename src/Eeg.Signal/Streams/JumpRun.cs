namespace Eeg.Signal;

/// <summary>
/// Tells stamps that never stop jumping, as they do at a wrong rate or in another unit than seconds. Real losses leave stamps between
/// them that agree with the rate.
/// </summary>
internal sealed class JumpRun(double rate)
{
    private const int JumpsToDistrust = 8;
    private const double SecondsOfAgreement = 2;
    private const double LongestStep = 4;
    private const double MostRateError = 0.05;

    private (long Instant, double Stamp)? anchor;
    private long latestJump;
    private bool hasAgreedSince;
    private int jumps;

    /// <summary>The rate that the stamps show while they are not to be followed; otherwise null.</summary>
    public double? DistrustedRate { get; private set; }

    public void Agree() => hasAgreedSince = true;

    /// <param name="instant">How many instants were received before it.</param>
    /// <param name="stamp">Its stamp.</param>
    /// <param name="isGap">Whether the jump is too long to bridge.</param>
    public void Jump(long instant, double stamp, bool isGap)
    {
        bool goesOn = anchor is not null && instant - latestJump < LongestStep * rate && (isGap || !hasAgreedSince);
        if (!goesOn)
            (anchor, jumps) = ((instant, stamp), 0);
        (latestJump, hasAgreedSince) = (instant, false);
        if (++jumps >= JumpsToDistrust)
            Measure(instant, stamp);
    }

    /// <summary>Takes each stamp while they are distrusted, until they agree with the rate again.</summary>
    public void Watch(long instant, double stamp)
    {
        if (!double.IsFinite(stamp) || instant - anchor!.Value.Instant < SecondsOfAgreement * rate)
            return;

        Measure(instant, stamp);
    }

    private void Measure(long instant, double stamp)
    {
        double shown = (instant - anchor!.Value.Instant) / (stamp - anchor.Value.Stamp);
        DistrustedRate = Math.Abs((shown / rate) - 1) < MostRateError ? null : shown;
        (anchor, jumps) = ((instant, stamp), 0);
    }
}
