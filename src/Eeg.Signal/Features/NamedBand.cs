namespace Eeg.Signal;

/// <summary>
/// A band under the name that its features take, for papers whose beta or gamma differs from <see cref="Signal.Band"/>'s.
/// </summary>
/// <param name="Name">The name, such as <c>beta</c>.</param>
/// <param name="Band">Its edges.</param>
public sealed record NamedBand(string Name, Band Band)
{
    /// <summary>Names the band from <paramref name="low"/> up to <paramref name="high"/> hertz.</summary>
    public NamedBand(string name, double low, double high)
        : this(name, new Band(low, high))
    {
    }

    /// <summary>The band under its usual name, or else its edges.</summary>
    public static implicit operator NamedBand(Band band) => new(band.ToString(), band);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name} {Band.Low}-{Band.High} Hz");
}
