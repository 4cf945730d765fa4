namespace Eeg.Signal;

/// <summary>
/// Removes bad channels and artefacts. A step that removes anything says what, in the result's <see cref="Recording.Warnings"/>.
/// </summary>
public static class CleaningExtensions
{
    /// <summary>
    /// The EEG channels that are flat, noisy or not finite, in order. Filter out drift first, which would count as noise.
    /// </summary>
    public static IReadOnlyList<BadChannel> FindBadChannels(this Recording recording, BadChannelLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return [.. Bad(recording, limits).Select(bad => bad.Finding)];
    }

    /// <summary>Leaves out the channels that <see cref="FindBadChannels"/> finds.</summary>
    /// <exception cref="EegException">Every EEG channel is bad.</exception>
    public static Recording DropBadChannels(this Recording recording, BadChannelLimits? limits = null) =>
        Mend(recording, limits, "Dropped", bad => recording.Channels.Except(bad));

    /// <summary>
    /// Interpolates the channels that <see cref="FindBadChannels"/> finds, so that all recordings of a study keep the same channels.
    /// </summary>
    /// <inheritdoc cref="Interpolate" path="/exception"/>
    public static Recording InterpolateBadChannels(this Recording recording, BadChannelLimits? limits = null) =>
        Mend(recording, limits, "Interpolated", bad => SphericalSpline.Interpolate(recording, bad));

    /// <summary>Replaces the named channels with estimates from all other electrodes, by spherical splines (Perrin et al. 1989).</summary>
    /// <exception cref="EegException">A channel to replace is at no known electrode, or fewer than four others are.</exception>
    public static Recording Interpolate(this Recording recording, params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(recording);
        IReadOnlyList<Channel> targets = recording.Pick(names).Channels;
        return targets.Count == 0
            ? recording
            : Reported(recording, SphericalSpline.Interpolate(recording, targets), $"Interpolated {List(targets)}.");
    }

    /// <summary>
    /// Subtracts from each EEG channel its least-squares fit to the eye channels, which stay as they are. Filter out drift first.
    /// </summary>
    /// <param name="recording">The recording.</param>
    /// <param name="eyeChannels">The channels that record the eyes; by default all of kind <see cref="ChannelKind.Eog"/>.</param>
    /// <exception cref="EegException">There is no eye channel, or one is flat or at another rate than the EEG.</exception>
    public static Recording RegressOutEyes(this Recording recording, params IReadOnlyList<string> eyeChannels)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(eyeChannels);
        IReadOnlyList<Channel> eyes = (eyeChannels.Count == 0 ? recording.Pick(ChannelKind.Eog) : recording.Pick(eyeChannels)).Channels;
        Channel[] targets = [.. recording.Pick(ChannelKind.Eeg).Channels.Except(eyes)];
        if (targets.Length == 0)
            throw new EegException("Every EEG channel was named as an eye channel, so none is left to clean.");
        _ = new Recording([.. targets, .. eyes]).Rate;

        var regression = new EyeRegression(eyes);
        var results = targets.ToDictionary(channel => channel, regression.Apply);
        var (worst, most) = results.Values.MaxBy(result => result.Removed);
        double mean = results.Values.Average(result => result.Removed);
        return Reported(
            recording,
            recording.Channels.Select(channel => results.GetValueOrDefault(channel).Cleaned ?? channel),
            Invariant($"Regressed out {List(eyes)}: {mean:0%} of a channel's variance on average, and {most:0%} at {worst.Name}."));
    }

    /// <summary>
    /// Finds the EEG's independent components with the default <see cref="Ica"/>, and removes those that are the eyes. Unlike
    /// <see cref="RegressOutEyes"/> it cleans the forehead too, and leaves its brain activity. Filter out drift first.
    /// </summary>
    /// <param name="recording">The recording.</param>
    /// <param name="eyeChannels">The channels that show the eyes; by default the EOG, or else the electrodes on the forehead.</param>
    /// <exception cref="EegException">There is no such channel, too little signal, NaN, or channels of different rates.</exception>
    public static Recording RemoveEyesByIca(this Recording recording, params IReadOnlyList<string> eyeChannels)
    {
        ArgumentNullException.ThrowIfNull(recording);
        ArgumentNullException.ThrowIfNull(eyeChannels);
        string witnesses = List(EyeComponents.Witnesses(recording, eyeChannels));
        IndependentComponents components = new Ica().Fit(recording);
        IReadOnlyList<int> eyes = components.FindEyes(recording, eyeChannels);
        string report = Invariant($"ICA removed {eyes.Count} of {components.Count} components as the eyes, judged by {witnesses}.");
        return Reported(recording, components.Remove(recording, eyes).Channels, report);
    }

    /// <summary>
    /// Cuts out each window in which an EEG channel swings over a limit or is not finite. What is cut becomes a gap: the clock
    /// and the events stay as they are, and <see cref="Recording.Windows"/> keeps clear of it.
    /// </summary>
    /// <param name="recording">The recording.</param>
    /// <param name="peakToPeak">The largest swing to keep, from lowest to highest, in microvolts.</param>
    /// <param name="window">Seconds in each window. A remainder joins the last one.</param>
    /// <exception cref="EegException">Nothing would be left.</exception>
    public static Recording RejectByAmplitude(this Recording recording, double peakToPeak, double window = 1)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return AmplitudeRejection.Apply(recording, peakToPeak, window);
    }

    private static (Channel Channel, BadChannel Finding)[] Bad(Recording recording, BadChannelLimits? limits)
    {
        IReadOnlyList<Channel> eeg = recording.Pick(ChannelKind.Eeg).Channels;
        return [.. eeg.Zip((limits ?? new()).Judge(eeg)).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!))];
    }

    private static Recording Mend(Recording recording, BadChannelLimits? limits, string done, Func<Channel[], IEnumerable<Channel>> mend)
    {
        ArgumentNullException.ThrowIfNull(recording);
        var bad = Bad(recording, limits);
        string findings = string.Join(", ", bad.Select(pair => pair.Finding));
        if (bad.Length == recording.Channels.Count(channel => channel.Kind == ChannelKind.Eeg))
            throw new EegException($"Every EEG channel is bad: {findings}. Check that the samples are in microvolts.");
        return bad.Length == 0 ? recording : Reported(recording, mend([.. bad.Select(pair => pair.Channel)]), $"{done} {findings}.");
    }

    private static Recording Reported(Recording recording, IEnumerable<Channel> channels, string report) =>
        new(channels, recording.Events, recording.Segments, [.. recording.Warnings, report]);

    private static string List(IEnumerable<Channel> channels) => string.Join(", ", channels.Select(channel => channel.Name));
}
