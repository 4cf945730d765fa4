namespace Eeg.Signal;

/// <summary>
/// Takes one unbroken channel piece by piece, and replaces its lost samples. The result does not depend on the pieces, so a file and a
/// stream are mended alike. A loss is settled only once it has ended or grown too long to bridge.
/// </summary>
internal sealed class LossMender(double rate, ChannelKind kind)
{
    private readonly int longest = (int)((Loss.LongestBridgedOf(kind) * rate) + 1e-6);
    private readonly int lengthOfHum = (int)Math.Ceiling(LossBridge.SecondsOfHum * rate);
    private readonly History<float> samples = new();
    private readonly List<Loss> ended = [];
    private long? openSince;
    private float? lastUsable;

    /// <summary>How many samples are final.</summary>
    public long Settled => openSince is { } start && !IsOpenAndLong ? start : samples.End;

    /// <summary>The first sample that was not lost.</summary>
    public float? FirstUsable { get; private set; }

    /// <summary>How many samples were bridged in all.</summary>
    public long Bridged { get; private set; }

    /// <summary>The settled losses that are not forgotten, in seconds from the first sample.</summary>
    public IEnumerable<Loss> Losses => IsOpenAndLong ? ended.Append(OpenLossUpTo(samples.End)) : ended;

    // A value between two codes would be a third.
    private bool HoldsCodes => kind is ChannelKind.Marker or ChannelKind.Other;

    private bool IsOpenAndLong => samples.End - openSince > longest;

    public void Append(ReadOnlySpan<float> more)
    {
        while (!more.IsEmpty)
        {
            int usable = SampleRuns.CountWithin(more, Loss.LargestUsable);
            if (usable > 0)
                AppendUsable(more[..usable]);

            int lost = 0;
            while (usable + lost < more.Length && !Loss.IsUsable(more[usable + lost]))
                lost++;
            if (lost > 0)
                AppendLost(lost);
            more = more[(usable + lost)..];
        }
    }

    /// <summary>Settles a loss with which the signal ends.</summary>
    public void Finish() => CloseLoss(after: null);

    /// <summary>Settled samples, which hold only until the next <see cref="Append"/>.</summary>
    public ReadOnlyMemory<float> Between(long start, long end) => samples.Borrow(start, end);

    public void ForgetBefore(long position)
    {
        samples.ForgetBefore(Math.Min(position, Settled - lengthOfHum));
        ended.RemoveAll(loss => loss.Time.End * rate < position);
    }

    private void AppendUsable(ReadOnlySpan<float> usable)
    {
        FirstUsable ??= usable[0];
        CloseLoss(after: usable[0]);
        samples.Append(usable);
        lastUsable = usable[^1];
    }

    private void AppendLost(int count)
    {
        openSince ??= samples.End;
        float[] held = new float[count];
        held.AsSpan().Fill(lastUsable ?? 0);
        samples.Append(held);
    }

    private void CloseLoss(float? after)
    {
        if (openSince is not { } start)
            return;

        Loss loss = OpenLossUpTo(samples.End);
        if (loss.IsBridged && (lastUsable ?? after) is not null)
        {
            ReadOnlySpan<float> before = samples.Between(Math.Max(0, start - lengthOfHum), start);
            float? towards = HoldsCodes && lastUsable is not null ? null : after;
            bool hums = !HoldsCodes && kind != ChannelKind.SkinConductance;
            LossBridge.Fill(before, samples.Between(start, samples.End), towards, rate, hums);
            Bridged += samples.End - start;
        }
        else
        {
            loss = loss with { IsBridged = false };

            // A signal that opens with a loss starts at the level of its amplifier's offset, and not with a step up to it.
            if (lastUsable is null && after is { } level)
                samples.Between(samples.Start, samples.End).Fill(level);
        }

        ended.Add(loss);
        openSince = null;
    }

    private Loss OpenLossUpTo(long end) => new(new TimeRange(openSince!.Value / rate, (end - openSince.Value) / rate), !IsOpenAndLong);
}
