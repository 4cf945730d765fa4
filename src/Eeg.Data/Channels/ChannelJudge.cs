using System.Text.RegularExpressions;

namespace Eeg.Data;

/// <summary>
/// Settles what labels and stated types leave open, by holding each such channel's values against those of the EEG beside it. A label
/// that tells a kind stands, so a dead F3 stays EEG, and a file of such labels is never looked at.
/// </summary>
internal sealed partial class ChannelJudge
{
    // An accelerometer in g lies this far below the electrodes beside it.
    private const double FarOff = 50;
    private const double Alike = 8;
    private const int Axes = 3;

    // In microvolts from one sample to the next, where the unit is right.
    private const double LeastUsualStep = 0.25;
    private const double MostUsualStep = 300;

    private readonly ChannelInfo[] channels;
    private readonly Func<int, ValueLook> lookAt;
    private readonly string? unit;
    private readonly ChannelInfo[] peers;
    private bool? hasOwnNames;

    private ChannelJudge(ChannelInfo[] channels, Func<int, ValueLook> lookAt, string? unit)
    {
        this.channels = channels;
        this.lookAt = lookAt;
        this.unit = unit;
        ChannelInfo[] moving = Array.FindAll(channels, own => own.Kind == ChannelKind.Eeg && lookAt(own.Index).Look == Look.Moving);
        ChannelInfo[] told = Array.FindAll(moving, own => own.Evidence == Evidence.Told);

        // Motion sensors can outnumber the electrodes.
        ChannelInfo[] usual = Array.FindAll(moving, own => StepOf(own) is >= LeastUsualStep and <= MostUsualStep);
        peers = told.Length > 0 ? told : usual.Length >= Math.Max(2, moving.Length / 4) ? usual : moving;
        UsualStep = peers.Select(StepOf).Order().ElementAtOrDefault(peers.Length / 2);
    }

    private double UsualStep { get; }

    /// <param name="channels">All of a file's channels, by their labels and types.</param>
    /// <param name="lookAt">The look of a channel's values, in its stored unit.</param>
    /// <param name="unit">The unit that the user gave, if any.</param>
    public static ChannelInfo[] Judge(ChannelInfo[] channels, Func<int, ValueLook> lookAt, string? unit)
    {
        if (channels.Any(own => own.Kind == ChannelKind.Eeg) && channels.All(own => own.Evidence == Evidence.Told))
            return channels;

        var judge = new ChannelJudge(channels, lookAt, unit);
        ChannelInfo[] judged = Array.ConvertAll(channels, judge.Weigh);
        judge.SetAsideWhatFollowsAnAccelerometer(judged);
        return judged;
    }

    // LL4 and 3RB, as equidistant caps have them.
    [GeneratedRegex("^([A-Za-z]{1,2}[0-9]{1,3}|[0-9]{1,3}[A-Za-z]{1,2})$")]
    private static partial Regex SiteOfACap();

    [GeneratedRegex("^Ch([0-9]+)$")]
    private static partial Regex Unnamed();

    private double StepOf(ChannelInfo channel) => lookAt(channel.Index).Step * (ChannelInfo.MicrovoltsIn(unit ?? channel.StoredUnit) ?? 1);

    private bool IsFaint(ChannelInfo channel) => lookAt(channel.Index).Look == Look.Moving && StepOf(channel) * FarOff < UsualStep;

    private ChannelInfo Weigh(ChannelInfo channel)
    {
        // Without EEG to hold it against, only a counter beside something else is plain.
        bool IsACounter(ChannelInfo own) => lookAt(own.Index).Look == Look.Rising;
        if (channel.Evidence == Evidence.Presumed)
        {
            return peers.Length > 0 || (IsACounter(channel) && !channels.All(IsACounter))
                ? WeighPresumed(channel, lookAt(channel.Index))
                : channel;
        }

        if (channel.Evidence == Evidence.None)
            return WeighStranger(channel, lookAt(channel.Index));

        bool mayBeTheEeg = channel.Kind == ChannelKind.Other && !channels.Any(own => own.Kind == ChannelKind.Eeg);
        return mayBeTheEeg && lookAt(channel.Index).Look == Look.Moving
            ? channel with { Why = $"{channel.Why}, though it moves as EEG does and nothing else is EEG", IsInDoubt = true }
            : channel;
    }

    private ChannelInfo WeighPresumed(ChannelInfo channel, ValueLook values)
    {
        // Under a number it could be an electrode that has failed.
        bool isNumbered = ChannelKinds.IsNumbered(channel.Name) || ChannelLabels.Words(channel.Name) is ["eeg", ..];
        ChannelInfo Refuted(string why, bool isInDoubt) => channel.As(ChannelKind.Other, why, Evidence.Refuted, isInDoubt);
        return values.Look switch
        {
            Look.Unknown => channel,
            Look.Rising => Refuted(values.Description, isInDoubt: false) with { Name = NameOfACounter(channel) },
            Look.Codes when isNumbered => channel.As(ChannelKind.Marker, values.Description, Evidence.Refuted, isInDoubt: true),
            Look.Codes => Refuted(values.Description, isInDoubt: true),
            Look.Empty or Look.Constant or Look.Held => channel.As(ChannelKind.Other, values.Description, Evidence.Idle, isNumbered),
            _ when values.AreWhole && peers.Count(own => lookAt(own.Index).AreWhole) * 3 < peers.Length =>
                Refuted("it holds whole numbers, unlike the EEG", isInDoubt: true),
            _ when IsFaint(channel) && (StepOf(channel) < LeastUsualStep || UsualStep > FarOff * MostUsualStep) =>
                Refuted("it is far smaller than the EEG", isInDoubt: true),
            _ when IsFaint(channel) || StepOf(channel) > FarOff * UsualStep =>
                channel with { Why = $"{channel.Why}, though its size is far from the others'", IsInDoubt = true },
            _ => channel with { Why = $"{channel.Why}, and it moves as EEG does" },
        };
    }

    private ChannelInfo WeighStranger(ChannelInfo channel, ValueLook values)
    {
        bool isLikeTheEeg = values.Look == Look.Moving && StepOf(channel) / UsualStep is > 1 / Alike and < Alike;
        if (IsNamedAsASite(channel) && values.Look is Look.Moving or Look.Unknown)
            return WeighPresumed(channel.As(ChannelKind.Eeg, "it is named as the sites of a cap are", Evidence.Presumed), values);
        if (isLikeTheEeg)
            return channel with { Why = "its label says nothing, though it moves as the EEG does", IsInDoubt = true };
        if (values.Look == Look.Moving)
            return channel with { Why = "its label says nothing, and its size is unlike the EEG's" };
        return channel with { Why = values.Description, IsInDoubt = values.Look == Look.Codes };
    }

    /// <summary>Where few labels are standard electrodes, a cap has names of its own, or adds something to every electrode's.</summary>
    private bool IsNamedAsASite(ChannelInfo channel)
    {
        bool IsAnotherElectrode(string name) =>
            SharedAffixes.Split(name) is var (electrode, _) && !channels.Any(own => Electrode.Find(own.Name) == electrode);
        bool IsSite(ChannelInfo own) => own.Evidence == Evidence.None && (SiteOfACap().IsMatch(own.Name) || IsAnotherElectrode(own.Name));

        if (!IsSite(channel))
            return false;
        int electrodes = channels.Count(own => own is { Kind: ChannelKind.Eeg, Evidence: Evidence.Told });
        return hasOwnNames ??= channels.Count(own => own.Evidence == Evidence.Presumed || IsSite(own)) > 2 * electrodes;
    }

    private static string NameOfACounter(ChannelInfo channel) =>
        Unnamed()
            .Match(channel.Name) is { Success: true } number ? channel.Index == 0 ? "Index" : $"Index {number.Groups[1]}" : channel.Name;

    // A gyroscope is as large as EEG, but electrodes lie side by side.
    private void SetAsideWhatFollowsAnAccelerometer(ChannelInfo[] judged)
    {
        int faint = 0;
        bool hasSeenEeg = false;
        foreach (ref ChannelInfo channel in judged.AsSpan())
        {
            if (channel is { Kind: ChannelKind.Eeg, Evidence: Evidence.Presumed } && faint == Axes && Unnamed().IsMatch(channel.Name))
            {
                channel =
                    channel.As(ChannelKind.Other, "it lies apart from the EEG, after an accelerometer", Evidence.Refuted, isInDoubt: true);
            }
            else if (channel.Kind == ChannelKind.Eeg)
            {
                (hasSeenEeg, faint) = (true, 0);
            }
            else if (hasSeenEeg && faint < Axes && channel.Evidence == Evidence.Refuted && IsFaint(channel))
            {
                faint++;
            }
        }
    }
}
