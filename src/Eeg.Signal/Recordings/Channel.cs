using System.Numerics;

namespace Eeg.Signal;

/// <summary>One immutable, evenly sampled signal. Voltages are in microvolts.</summary>
public sealed class Channel
{
    /// <summary>The unit of every voltage.</summary>
    public const string Microvolts = "µV";

    private readonly Placement placement;

    /// <summary>Makes a channel from a copy of <paramref name="samples"/>.</summary>
    public Channel(string name, double rate, ReadOnlySpan<float> samples, ChannelKind kind = ChannelKind.Eeg, string unit = Microvolts)
        : this(name, rate, kind, unit, PlacementOf(name, kind), samples.ToArray())
    {
    }

    private Channel(string name, double rate, ChannelKind kind, string unit, Placement placement, ReadOnlyMemory<float> samples)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(unit);
        if (!double.IsFinite(rate) || rate <= 0)
            throw new ArgumentException(Invariant($"Channel {name} has a rate of {rate} Hz; a rate must be above 0."), nameof(rate));
        (Name, Rate, Kind, Unit, Samples) = (name, rate, kind, unit, samples);
        this.placement = placement;
    }

    /// <summary>The label as it was stored.</summary>
    public string Name { get; }

    /// <summary>What the channel measures.</summary>
    public ChannelKind Kind { get; }

    /// <summary>The unit of the samples; empty when there is none.</summary>
    public string Unit { get; }

    /// <summary>The standard position that the name of an EEG channel stands for, if any; on a dense cap, the nearest.</summary>
    public Electrode? Electrode => placement.Electrode;

    /// <summary>
    /// The electrode's name where <see cref="Name"/> says no more than that, else the latter. A cap's connector has its place added, as in
    /// <c>E24@F3</c>, or <c>E20~F3</c> if another lies closer. Features and matrices go by this name.
    /// </summary>
    public string StandardName => placement.StandardName;

    /// <summary>Samples a second.</summary>
    public double Rate { get; }

    /// <summary>The samples.</summary>
    public ReadOnlyMemory<float> Samples { get; }

    /// <summary>The number of samples.</summary>
    public int Length => Samples.Length;

    internal Vector3? Position => placement.Position;

    /// <summary>Makes a channel without copying. The caller must never change <paramref name="samples"/> afterwards.</summary>
    public static Channel Wrap(
        string name, double rate, ReadOnlyMemory<float> samples, ChannelKind kind = ChannelKind.Eeg, string unit = Microvolts) =>
        new(name, rate, kind, unit, PlacementOf(name, kind), samples);

    /// <summary>The same channel with other samples, which are not copied and must never change afterwards.</summary>
    public Channel WithSamples(ReadOnlyMemory<float> samples, double? rate = null, string? unit = null) =>
        new(Name, rate ?? Rate, Kind, unit ?? Unit, placement, samples);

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

    /// <summary>The same channel as a connector of a cap, whatever its label seems to say; null for one at an unknown place.</summary>
    internal Channel At(CapSite? site)
    {
        string standardName = Name;
        if (site?.Nearest is { } nearest)
            standardName += (site.StandsForIt ? PlacedNames.At : PlacedNames.Near) + nearest.Name;
        else if (Electrode is not null)
            standardName += PlacedNames.At + "unknown";
        return new Channel(Name, Rate, Kind, Unit, new Placement(standardName, site?.Nearest, site?.Position), Samples);
    }

    internal Channel At(Electrode place) =>
        new(Name, Rate, Kind, Unit, new Placement(Name + PlacedNames.At + place.Name, place, place.Position), Samples);

    private static Placement PlacementOf(string name, ChannelKind kind)
    {
        ArgumentNullException.ThrowIfNull(name);
        var (electrode, isPlain) = kind == ChannelKind.Eeg ? Electrode.Parse(name) : default;
        return new Placement(isPlain ? electrode!.Name : name, electrode, electrode?.Position);
    }

    private sealed record Placement(string StandardName, Electrode? Electrode, Vector3? Position);
}
