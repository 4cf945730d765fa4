using System.Text.Json.Serialization;

namespace Eeg.Emotion;

/// <summary>
/// Decides which windows a recogniser declines: those that cannot pass for EEG, and those far from what it learned from. Without a record
/// of training, as from a file of version 1, only the first.
/// </summary>
internal sealed record QualityGate
{
    private const int MostWindowsOfATrial = 8;

    // A fault that training had this often belongs to the equipment, as hum does to dry electrodes, and the scores already allow for it.
    private const double ShareOfAUsualFault = 0.2;

    private const string CheckEquipment = "use the equipment, reference and unit of training, and check the contact";

    /// <summary>For each electrode, the faults that were usual in training.</summary>
    [JsonPropertyName("tolerated")]
    public Dictionary<string, string[]> Tolerated { get; init; } = [];

    /// <summary>Each electrode's <see cref="ChannelQuality.Size"/>.</summary>
    [JsonPropertyName("sizes")]
    public Dictionary<string, UsualRange?> Sizes { get; init; } = [];

    /// <summary>The median electrode's size.</summary>
    [JsonPropertyName("size")]
    public UsualRange? Size { get; init; }

    /// <summary>The median electrode's <see cref="ChannelQuality.Tilt"/>.</summary>
    [JsonPropertyName("tilt")]
    public UsualRange? Tilt { get; init; }

    /// <summary>One less the median electrode's <see cref="ChannelQuality.Likeness"/>.</summary>
    [JsonPropertyName("unlikeness")]
    public UsualRange? Unlikeness { get; init; }

    /// <summary>From <see cref="ChannelOrderCheck.Learn"/>; null in a file from before version 3.</summary>
    [JsonPropertyName("relations")]
    public float[][]? Relations { get; init; }

    public static QualityGate Learn(
        SettledRecipe settled, double window, IReadOnlyList<Trial> trials, ICollection<string> warnings, CancellationToken token)
    {
        WindowQuality[] windows = [.. InParallel.Map(trials, trial => SomeWindows(settled, window, trial), token).SelectMany(own => own)];
        var electrodes = windows.SelectMany(quality => quality.Channels).ToLookup(channel => channel.Name);
        BadChannel[] usual = [.. UsualFaults(windows)];
        foreach (var alike in usual.GroupBy(bad => bad.Fault))
            warnings.Add($"It does not decline a fault that was usual in training, where {FaultText.Of(alike)}.");

        return new QualityGate
        {
            Tolerated = usual.GroupBy(bad => bad.Name).ToDictionary(own => own.Key, own => own.Select(NameOfFault).ToArray()),
            Sizes = electrodes.ToDictionary(own => own.Key, own => UsualRange.Of(own.Select(channel => channel.Size), margin: 5)),
            Size = UsualRange.Of(windows.Select(SizeOf), margin: 3),
            Tilt = UsualRange.Of(windows.Select(TiltOf), margin: 4),
            Unlikeness = UsualRange.Of(windows.Select(UnlikenessOf), margin: 4),
            Relations = ChannelOrderCheck.Learn(windows),
        };
    }

    /// <summary>Why a window is declined; null if it is not.</summary>
    public Fault? FaultOf(WindowQuality window, HumGains hum) =>
        Fault.Of(FaultsThatCount(window, hum)) ?? UnusualHead(window) ?? UnusualElectrodes(window);

    /// <summary>Every electrode that would cost the window by itself.</summary>
    public IEnumerable<string> BadElectrodes(WindowQuality window, HumGains hum)
    {
        IEnumerable<string> unusual = window.Channels.Where(channel => DifferenceOf(channel) is not null).Select(channel => channel.Name);
        return FaultsThatCount(window, hum).Select(bad => bad.Name).Union(unusual);
    }

    private static IEnumerable<BadChannel> UsualFaults(WindowQuality[] windows)
    {
        // Hum and a level spectrum come and go over the whole head, so they count for all electrodes together.
        static string? ElectrodeOf(BadChannel bad) => bad.Fault is ChannelFault.Mains or ChannelFault.UnlikeEeg ? null : bad.Name;
        static (string? Electrode, ChannelFault) KindOf(BadChannel bad) => (ElectrodeOf(bad), bad.Fault);

        return
            from bad in windows.SelectMany(window => window.Channels.SelectMany(channel => channel.Faults).DistinctBy(KindOf))
            group bad by KindOf(bad) into alike
            where alike.Count() >= ShareOfAUsualFault * windows.Length
            from channel in windows[0].Channels
            where alike.Key.Electrode is null || alike.Key.Electrode == channel.Name
            select alike.First() with { Name = channel.Name };
    }

    private static WindowQuality[] SomeWindows(SettledRecipe settled, double window, Trial trial)
    {
        Recording raw = settled.UsedPartOf(trial.Read().Signal, warnings: []);
        IReadOnlyList<WindowQuality> all = settled.PickInputs(raw, warnings: []).JudgeQuality(window);
        int count = Math.Min(all.Count, MostWindowsOfATrial);
        return [.. Enumerable.Range(0, count).Select(index => all[index * all.Count / count])];
    }

    // The members of a public enum are never renamed.
    private static string NameOfFault(BadChannel bad) => SettingNames.Of(bad.Fault.ToString());

    private static double? SizeOf(WindowQuality window) => Median(window, channel => channel.Size);

    private static double? TiltOf(WindowQuality window) => Median(window, channel => channel.Tilt);

    private static double? UnlikenessOf(WindowQuality window) => 1 - Median(window, channel => channel.Likeness);

    private static double? Median(WindowQuality window, Func<ChannelQuality, double?> measure)
    {
        double[] sorted = [.. window.Channels.Select(measure).OfType<double>().Order()];
        return sorted.Length == 0 ? null : sorted[sorted.Length / 2];
    }

    private static Fault Unusual(IEnumerable<ChannelQuality> channels, string difference)
    {
        string[] names = [.. channels.Select(own => own.Name)];
        string text = $"the signal at {NameLists.Abridged(names)} is far {difference} than in training: {CheckEquipment}";
        return new Fault(FaultKind.UnlikeTraining, text, names);
    }

    private IEnumerable<BadChannel> FaultsThatCount(WindowQuality window, HumGains hum)
    {
        bool IsTolerated(BadChannel bad) => Tolerated.TryGetValue(bad.Name, out string[]? faults) && faults.Contains(NameOfFault(bad));
        return
            from channel in window.Channels
            from bad in channel.Faults
            where bad.Fault != ChannelFault.Mains || channel.HumsThrough(hum)
            where !IsTolerated(bad)
            select bad;
    }

    private Fault? UnusualHead(WindowQuality window)
    {
        string? difference = Size?.Outside(SizeOf(window), "smaller", "larger")
            ?? Tilt?.Outside(TiltOf(window), "faster", "slower")
            ?? Unlikeness?.Outside(UnlikenessOf(window), "more alike between electrodes", "less alike between electrodes");
        return difference is null ? null : Unusual(window.Channels, difference);
    }

    private string? DifferenceOf(ChannelQuality channel) =>
        Sizes.GetValueOrDefault(channel.Name)?.Outside(channel.Size, "smaller", "larger");

    private Fault? UnusualElectrodes(WindowQuality window)
    {
        var alike = window.Channels.GroupBy(DifferenceOf).FirstOrDefault(group => group.Key is not null);
        return alike is null ? null : Unusual(alike, alike.Key!);
    }
}
