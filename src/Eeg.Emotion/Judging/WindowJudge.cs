using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// Decides which windows of one recording or stream can be used: in studies, in calibration, offline and live. It must be given them in
/// order, since the evidence on the order of the channels adds up.
/// </summary>
/// <param name="settled">The recipe.</param>
/// <param name="scrutiny">How closely it looks.</param>
/// <param name="inputs">The channels of the raw windows.</param>
internal sealed class WindowJudge(SettledRecipe settled, Scrutiny scrutiny, IReadOnlyList<Channel> inputs)
{
    // A bridge has no rhythms, so this much of it lowers every power by about a decibel.
    private const double MostBridgedShare = 0.25;

    private const string Crop = "Crop that stretch away, or leave the channel out by the channels or skin-conductance setting.";

    private readonly Channel[] electrodes = [.. inputs.Where(channel => channel.Kind == ChannelKind.Eeg)];

    private HumGains Hum => settled.HumGainsFrom(electrodes[0].Rate);

    private ElectrodeEstimator Estimator => field ??= new ElectrodeEstimator(electrodes);

    private ChannelOrderCheck? Order => scrutiny.Gate is { } gate ? field ??= new ChannelOrderCheck(electrodes, gate.Relations) : null;

    /// <summary>Why a window cannot be analysed at all, even where quality is not checked.</summary>
    public static Fault? Broken(RawWindow window, double mostBridgedShare = MostBridgedShare)
    {
        if (window.Lost is [var first, ..])
        {
            string text = $"{first} has missing samples within the filters' reach";
            return new Fault(FaultKind.LostSamples, text, window.Lost) { RemedyOffline = Crop };
        }

        if (FlatChannels(window) is [var flat, ..] all)
        {
            string text = $"{flat.Name} is flat for {Flatness.Unusable(flat)} of the window";
            return new Fault(FaultKind.PoorContact, text, [.. all.Select(channel => channel.Name)]) { RemedyOffline = Crop };
        }

        string[] patchy = window.BridgedBeyond(mostBridgedShare);
        if (patchy.Length == 0)
            return null;

        string lost = Invariant($"{window.BridgedSeconds / window.Time.Duration:0%} of the window was lost");
        return patchy.Length == window.Bridged.Count
            ? new Fault(FaultKind.LostSamples, $"{lost}: check the link to the device", [])
            : new Fault(FaultKind.LostSamples, $"{lost} at {NameLists.Abridged(patchy)}: check the contact", patchy);
    }

    /// <summary>Holds a window that is ready for the recipe to <see cref="Recipe.RejectAbove"/>.</summary>
    public static JudgedWindow HoldToSwing(Recipe recipe, SignalWindow window, Verdict verdict)
    {
        if (recipe.RejectAbove is not { } limit)
            return new JudgedWindow(window, verdict);

        static float Swing(Channel channel) => TensorPrimitives.Max(channel.Samples.Span) - TensorPrimitives.Min(channel.Samples.Span);
        string[] beyond = [.. window.Signal.Pick(ChannelKind.Eeg).Channels.Where(own => Swing(own) > limit).Select(own => own.Name)];
        if (beyond.Length == 0)
            return new JudgedWindow(window, verdict);
        string text = Invariant($"the signal at {NameLists.Abridged(beyond)} swings over {limit} µV: keep still, and blink less");
        return new JudgedWindow(window, verdict with { Fault = new Fault(FaultKind.TooLarge, text, beyond), IsRejected = true });
    }

    /// <summary>Judges a window, and makes it ready for the recipe if it can be used.</summary>
    /// <param name="raw">The window before any filter.</param>
    /// <param name="filtered">The same after <see cref="Preprocessing.Filter"/>.</param>
    public JudgedWindow Judge(RawWindow raw, SignalWindow filtered) => Complete(Assess(raw), filtered);

    public JudgedWindow Complete(Verdict verdict, SignalWindow filtered)
    {
        if (verdict.Fault is not null)
            return new JudgedWindow(filtered, verdict);
        return HoldToSwing(settled.Recipe, filtered with { Signal = Finish(filtered.Signal, verdict.Estimated) }, verdict);
    }

    /// <summary>Judges a window by its raw samples alone.</summary>
    public Verdict Assess(RawWindow window)
    {
        WindowQuality? quality = QualityOf(window);
        var verdict = new Verdict(FaultOf(window, quality)) { Quality = quality, BridgedSeconds = window.BridgedSeconds };
        if (verdict.Fault is not null && scrutiny.EstimatesElectrodes)
            verdict = WithoutBadElectrodes(window, verdict) ?? verdict;
        if (quality is null || verdict.Fault is not null)
            return verdict;

        var humming = quality.Channels.SelectMany(channel => channel.Faults).Where(bad => bad.Fault == ChannelFault.Mains);
        string? ofHum = FaultText.Of(humming);

        // Hum that a loss has broken spreads into the rhythms, and relates the electrodes in a way of its own.
        Fault? misfed = Order!.Add(window.Time, quality, verdict.Estimated, isEvidence: ofHum is null || window.BridgedSeconds == 0);
        IReadOnlyList<string> estimated = misfed is null ? verdict.Estimated : [];
        return verdict with { Fault = misfed, Advice = Order.Advice ?? ofHum, Hums = ofHum is not null, Estimated = estimated };
    }

    /// <summary>Does what filtering left undone, which is nothing unless electrodes may be estimated.</summary>
    public Recording Finish(Recording filtered, IReadOnlyList<string> estimated)
    {
        if (!scrutiny.EstimatesElectrodes)
            return filtered;
        return settled.ReferenceAndPick(estimated.Count == 0 ? filtered : Estimator.Estimate(filtered, estimated));
    }

    private static Channel[] FlatChannels(RawWindow window) => [.. window.Signal.Channels.Where(own => Flatness.Unusable(own) is not null)];

    private WindowQuality? QualityOf(RawWindow window) =>
        scrutiny.Gate is null ? null : WindowQuality.Of(new SignalWindow(window.Time, window.Signal));

    private Fault? FaultOf(RawWindow window, WindowQuality? quality) => Broken(window) ?? scrutiny.Gate?.FaultOf(quality!, Hum);

    /// <summary>Null if too few would be left, or those have a fault of their own.</summary>
    private Verdict? WithoutBadElectrodes(RawWindow window, Verdict whole)
    {
        IEnumerable<string> broken = window.Lost.Concat(FlatChannels(window).Select(channel => channel.Name));
        HashSet<string> faulty =
            [.. broken, .. window.BridgedBeyond(MostBridgedShare), .. scrutiny.Gate?.BadElectrodes(whole.Quality!, Hum) ?? []];
        string[] bad = [.. electrodes.Select(channel => channel.Name).Where(faulty.Contains)];
        if (bad.Length == 0 || !Estimator.CanDoWithout(bad))
            return null;

        RawWindow others = window.Without(bad);
        return FaultOf(others, QualityOf(others)) is null ? whole with { Fault = null, Estimated = bad } : null;
    }
}
