namespace Eeg.Signal;

/// <summary>One immutable, evenly sampled signal. Voltages are in microvolts.</summary>
public sealed class Channel
{
    /// <summary>The unit of every voltage.</summary>
    public const string Microvolts = "µV";

    /// <summary>Makes a channel from a copy of <paramref name="samples"/>.</summary>
    public Channel(string name, double rate, ReadOnlySpan<float> samples, ChannelKind kind = ChannelKind.Eeg, string unit = Microvolts)
        : this(name, rate, kind, unit, kind == ChannelKind.Eeg ? Electrode.Find(name) : null, samples.ToArray())
    {
    }

    private Channel(string name, double rate, ChannelKind kind, string unit, Electrode? electrode, ReadOnlyMemory<float> samples)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(unit);
        if (!double.IsFinite(rate) || rate <= 0)
            throw new ArgumentException(Invariant($"Channel {name} has a rate of {rate} Hz; a rate must be above 0."), nameof(rate));
        (Name, Rate, Kind, Unit, Electrode, Samples) = (name, rate, kind, unit, electrode, samples);
    }

    /// <summary>The label as it was stored.</summary>
    public string Name { get; }

    /// <summary>What the channel measures.</summary>
    public ChannelKind Kind { get; }

    /// <summary>The unit of the samples; empty when there is none.</summary>
    public string Unit { get; }

    /// <summary>The standard position that the name of an EEG channel stands for, if any.</summary>
    public Electrode? Electrode { get; }

    /// <summary>The electrode's name where there is one, else <see cref="Name"/>. Features and matrices go by it.</summary>
    public string StandardName => Electrode?.Name ?? Name;

    /// <summary>Samples a second.</summary>
    public double Rate { get; }

    /// <summary>The samples.</summary>
    public ReadOnlyMemory<float> Samples { get; }

    /// <summary>The number of samples.</summary>
    public int Length => Samples.Length;

    /// <summary>Makes a channel without copying. The caller must never change <paramref name="samples"/> afterwards.</summary>
    public static Channel Wrap(
        string name, double rate, ReadOnlyMemory<float> samples, ChannelKind kind = ChannelKind.Eeg, string unit = Microvolts) =>
        new(name, rate, kind, unit, kind == ChannelKind.Eeg ? Electrode.Find(name) : null, samples);

    /// <summary>The same channel with other samples, which are not copied and must never change afterwards.</summary>
    public Channel WithSamples(ReadOnlyMemory<float> samples, double? rate = null, string? unit = null) =>
        new(Name, rate ?? Rate, Kind, unit ?? Unit, Electrode, samples);

    /// <summary>Returns this channel if every sample is finite.</summary>
    /// <exception cref="EegException">A sample is NaN or infinite.</exception>
    public Channel EnsureFinite()
    {
        ReadOnlySpan<float> samples = Samples.Span;
        if (samples.IsEmpty || System.Numerics.Tensors.TensorPrimitives.IsFiniteAll(samples))
            return this;

        int first = 0;
        while (float.IsFinite(samples[first]))
            first++;
        throw new EegException(
            Invariant($"Channel {Name} holds {samples[first]} at {first / Rate:0.###} s. ")
            + "Crop that stretch away, or drop or interpolate the channel.");
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name} ({Kind}, {Length} samples at {Rate:0.###} Hz)");
}
