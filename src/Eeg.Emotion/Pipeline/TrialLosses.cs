using System.Numerics.Tensors;

namespace Eeg.Emotion;

/// <summary>
/// What a study does about a trial's lost samples. It can spare a second or two, and so learns only from what was recorded. Where a link
/// keeps dropping packets that would leave few windows, so short losses are then bridged as a recogniser bridges them.
/// </summary>
internal static class TrialLosses
{
    public static Note NoteOfBridging(double seconds) => Note.LostSignal(Invariant($"Bridged {seconds:0.###} s of lost samples."));

    /// <summary>A trial's signal up to the recipe's duration, with a gap for each second that still lacks samples.</summary>
    public static Recording UsedPartOf(this SettledRecipe settled, Recording trial, ICollection<string> warnings)
    {
        Recording raw = settled.Recipe.Duration < trial.Duration ? trial.Crop(0, settled.Recipe.Duration) : trial;

        // Settling the recipe has said which sites are estimated. Where bad electrodes are interpolated, that must come first.
        raw = CutOutBadSpans(LossAnnotations.Reopen(LostPackets.CloseIfFrequent(raw)), warnings);
        bool estimatesLater = settled.Recipe is { Interpolate: true, Headset: not Headset.None };
        if (!estimatesLater)
            raw = settled.WithSites(raw, warnings: []);
        if (settled.Recipe.NeedsSkinConductance)
            raw = BridgeSkin(raw, warnings);

        var eeg = MendedRecording.Of(estimatesLater ? raw.Pick(ChannelKind.Eeg) : raw.Pick(settled.InputChannels));
        if (eeg.Losses.Any(own => own.Count(loss => loss.IsBridged) > LostPackets.MostCutOut))
        {
            NoteOfBridging(eeg.BridgedSeconds).AddTo(warnings);
            raw = MendedRecording.Of(raw).WithLongLosses();
        }

        return settled.Recipe.Interpolate ? raw : settled.CutOutLostSeconds(raw, warnings);
    }

    public static Recording CutOutBadSpans(Recording raw, ICollection<string> warnings)
    {
        Recording kept = BadSpans.CutOut(raw);
        double seconds = raw.Segments.Sum(segment => segment.Duration) - kept.Segments.Sum(segment => segment.Duration);
        if (seconds > 1e-6)
            warnings.Add(Invariant($"Left out {seconds:0.##} s that the recording marks as bad."));
        return kept;
    }

    // A longer loss stays, and makes the trial unusable.
    private static Recording BridgeSkin(Recording raw, ICollection<string> warnings)
    {
        if (raw.Channels.FirstOrDefault(channel => channel.Kind == ChannelKind.SkinConductance) is not { } skin)
            return raw;

        var mended = MendedRecording.Of(raw.WithChannels([skin]));
        if (mended.Losses[0] is [] || !mended.Losses[0].All(loss => loss.IsBridged))
            return raw;
        Note.LostSignal($"{skin.Name} lost a few samples, which were bridged by straight lines.").AddTo(warnings);
        return raw.WithChannels(raw.Channels.Select(channel => channel == skin ? mended.Signal.Channels[0] : channel));
    }

    private static Recording CutOutLostSeconds(this SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        IReadOnlyList<Channel> eeg = raw.Pick(settled.InputChannels).Channels;
        Channel[] broken = [.. eeg.Where(channel => channel.Length > 0 && !TensorPrimitives.IsFiniteAll(channel.Samples.Span))];

        // Losses in most seconds are a dead electrode, which picking the inputs names, or interpolates.
        static bool IsMostlyLost(Channel channel) => channel.Samples.ToArray().Chunk((int)Math.Ceiling(channel.Rate))
            .Average(second => TensorPrimitives.IsFiniteAll<float>(second) ? 0 : 1) > 0.5;
        if (broken.Length == 0 || broken.Any(IsMostlyLost))
            return raw;

        // Electrodes that the recipe does not read cost nothing.
        bool IsNeeded(Channel channel) =>
            channel.Kind != ChannelKind.Eeg || eeg.Contains(channel) || settled.EyeChannels.Contains(channel.StandardName);
        Recording kept = raw.WithChannels(raw.Channels.Where(IsNeeded)).RejectByAmplitude(peakToPeak: double.MaxValue);
        double lost = raw.Segments.Sum(segment => segment.Duration) - kept.Segments.Sum(segment => segment.Duration);
        Note.LostSignal(Invariant($"Left out {lost:0.#} s with lost samples, and the windows that would span them.")).AddTo(warnings);
        return kept;
    }
}
