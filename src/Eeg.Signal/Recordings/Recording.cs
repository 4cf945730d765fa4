namespace Eeg.Signal;

/// <summary>
/// Immutable channels on one clock, with their events. Channels may differ in rate, and the clock may have gaps.
/// Every operation returns a new recording; picking and cropping share the samples instead of copying them.
/// </summary>
/// <example>
/// <code>
/// Recording eeg = EegFile.Read("s01.bdf").Pick(ChannelKind.Eeg).BandPass(0.5, 45).Notch(50).Resample(128);
/// Recording frontal = eeg.ReferenceToAverage().Pick(Region.Frontal).Crop(10, 70).ZScore();
/// IReadOnlyList&lt;SignalWindow&gt; windows = frontal.Windows(length: 6, step: 1);
/// </code>
/// </example>
public sealed partial class Recording
{
    /// <summary>Makes a recording.</summary>
    /// <param name="channels">The channels, which must last equally long.</param>
    /// <param name="events">Markers and annotations.</param>
    /// <param name="segments">For a recording with gaps, the stretches of the clock that the samples fill, in order.</param>
    /// <param name="warnings">What a reader found doubtful.</param>
    public Recording(
        IEnumerable<Channel> channels,
        IEnumerable<RecordingEvent>? events = null,
        IEnumerable<TimeRange>? segments = null,
        IEnumerable<string>? warnings = null)
    {
        ArgumentNullException.ThrowIfNull(channels);
        Channels = [.. channels];
        Events = [.. (events ?? []).OrderBy(marker => marker.Onset)];
        Warnings = [.. warnings ?? []];
        Segments = [.. segments ?? []];
        if (Segments.Count == 0)
            Segments = [new TimeRange(0, Channels.Count == 0 ? 0 : Channels.Min(channel => channel.Length / channel.Rate))];
        CheckTiming();
    }

    /// <summary>The channels, in order.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Markers and annotations, by onset.</summary>
    public IReadOnlyList<RecordingEvent> Events { get; }

    /// <summary>The unbroken stretches of the clock: one, unless the recording has gaps. Their samples lie end to end.</summary>
    public IReadOnlyList<TimeRange> Segments { get; }

    /// <summary>What the reader found doubtful or had to leave out.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Seconds from the start to the end, gaps included.</summary>
    public double Duration => Segments[^1].End;

    /// <summary>The rate that all channels share, in hertz.</summary>
    /// <exception cref="EegException">There are no channels, or their rates differ.</exception>
    public double Rate => CommonChannel().Rate;

    /// <summary>The number of samples in each channel.</summary>
    /// <exception cref="EegException">There are no channels, or their rates differ.</exception>
    public int Length => CommonChannel().Length;

    /// <summary>The channel that <see cref="Find"/> gives.</summary>
    /// <exception cref="EegException">There is none.</exception>
    public Channel this[string name] => Find(name) ?? throw new EegException($"There is no channel '{name}'. Choose from: {ChannelList}.");

    internal string ChannelList => Channels.Count == 0 ? "(none)" : string.Join(", ", Channels.Select(channel => channel.StandardName));

    /// <summary>Makes a recording of EEG channels from a copy of channel-major microvolts.</summary>
    public static Recording FromSamples(IReadOnlyList<string> names, double rate, ReadOnlySpan<float> samples)
    {
        ArgumentNullException.ThrowIfNull(names);
        if (names.Count == 0 || samples.Length % names.Count != 0)
        {
            throw new ArgumentException(
                $"{samples.Length} samples cannot be shared equally among {names.Count} channels.", nameof(samples));
        }
        int length = samples.Length / names.Count;
        float[] copy = samples.ToArray();
        IEnumerable<Channel> channels = names.Select((name, index) => Channel.Wrap(name, rate, copy.AsMemory(index * length, length)));
        return new Recording(channels).PlaceConnectors();
    }

    /// <summary>The first channel with this exact name, else at this electrode, else with this name in any letter case.</summary>
    public Channel? Find(string name) =>
        Channels.FirstOrDefault(channel => channel.Name == name)
        ?? FindByPlace(name)
        ?? Channels.FirstOrDefault(channel => channel.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Where the labels number a cap's connectors, gives those of BioSemi's and EGI's 128 their places, and keeps others, such as
    /// <c>C3</c>, from passing for electrodes. Labels that differ only in an electrode, as <c>F3-CPz</c> and <c>F4-CPz</c> do, are placed
    /// there. Files and <see cref="FromSamples"/> do this already.
    /// </summary>
    public Recording PlaceConnectors() => SharedAffixes.Place(Connectors.Place(this));

    /// <summary>The same events, segments and warnings with other channels.</summary>
    public Recording WithChannels(IEnumerable<Channel> channels) => new(channels, Events, Segments, Warnings);

    /// <summary>A channel-major copy of all samples, as plans take them.</summary>
    public float[] ToArray()
    {
        int length = Length;
        float[] samples = GC.AllocateUninitializedArray<float>(checked(length * Channels.Count));
        for (int index = 0; index < Channels.Count; index++)
            Channels[index].Samples.CopyTo(samples.AsMemory(index * length));
        return samples;
    }

    /// <summary>Returns this recording if every sample is finite.</summary>
    /// <exception cref="EegException">A sample is NaN or infinite.</exception>
    public Recording EnsureFinite()
    {
        foreach (Channel channel in Channels)
            channel.EnsureFinite();
        return this;
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Counts.Of(Channels.Count, "channel")}, {Duration:0.###} s");

    internal Recording WithWarnings(IReadOnlyCollection<string> more) =>
        more.Count == 0 ? this : new(Channels, Events, Segments, [.. Warnings, .. more]);

    private Channel? FindByPlace(string name)
    {
        var (electrode, isPlain) = Electrode.Parse(name);
        if (!isPlain)
            return Channels.FirstOrDefault(channel => channel.StandardName == name);

        IEnumerable<Channel> there = Channels.Where(channel => channel.Electrode == electrode && !PlacedNames.IsNear(channel.StandardName));
        return there.MinBy(channel => channel.HasOwnStandardName());
    }

    private Channel CommonChannel()
    {
        if (Channels.Count == 0)
            throw new EegException("The recording has no channels.");
        Channel first = Channels[0];
        for (int index = 1; index < Channels.Count; index++)
        {
            if (Channels[index].Rate != first.Rate)
            {
                throw new EegException(
                    Invariant($"Channel {first.Name} is at {first.Rate} Hz and {Channels[index].Name} at {Channels[index].Rate} Hz. ")
                    + "Pick channels of one rate, or resample.");
            }
        }

        return first;
    }

    private void CheckTiming()
    {
        double filled = 0, previousEnd = 0;
        foreach (TimeRange segment in Segments)
        {
            if (!(segment.Start >= previousEnd - 1e-6 && segment.Duration >= 0 && double.IsFinite(segment.End)))
                throw new ArgumentException($"The segment {segment} is out of order or overlaps the one before.");
            (filled, previousEnd) = (filled + segment.Duration, segment.End);
        }

        // Rounding at each segment's edges can cost a sample of the slowest channel.
        double slackSeconds = Channels.Count == 0 ? 0 : (Segments.Count + 1) / Channels.Min(channel => channel.Rate);
        Dictionary<double, int> lengthAtRate = [];
        foreach (Channel channel in Channels)
        {
            lengthAtRate.TryAdd(channel.Rate, channel.Length);
            double excess = Math.Abs(channel.Length - (filled * channel.Rate));
            if (channel.Length != lengthAtRate[channel.Rate] || excess > (slackSeconds * channel.Rate) + 1e-9)
            {
                throw new ArgumentException(
                    Invariant($"Channel {channel.Name} has {channel.Length} samples at {channel.Rate} Hz, ")
                    + Invariant($"but the recording lasts {filled:0.###} s."));
            }
        }
    }
}
