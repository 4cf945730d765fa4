using System.Globalization;

namespace Eeg.Signal;

/// <summary>A frequency range in hertz, from <see cref="Low"/> up to but excluding <see cref="High"/>.</summary>
public readonly record struct Band
{
    /// <summary>Makes a band.</summary>
    public Band(double low, double high)
    {
        if (!(low >= 0 && high > low && double.IsFinite(high)))
            throw new ArgumentException(Invariant($"{low}-{high} Hz is no band: the low edge must be 0 or more, and below the high edge."));
        (Low, High) = (low, high);
    }

    /// <summary>0.1-4 Hz.</summary>
    public static Band Delta => new(0.1, 4);

    /// <summary>4-8 Hz.</summary>
    public static Band Theta => new(4, 8);

    /// <summary>8-13 Hz.</summary>
    public static Band Alpha => new(8, 13);

    /// <summary>13-25 Hz.</summary>
    public static Band Beta => new(13, 25);

    /// <summary>25-45 Hz.</summary>
    public static Band Gamma => new(25, 45);

    /// <summary>The lowest frequency in the band.</summary>
    public double Low { get; }

    /// <summary>The first frequency above the band.</summary>
    public double High { get; }

    private static (string Name, Band Band)[] Named =>
        [("delta", Delta), ("theta", Theta), ("alpha", Alpha), ("beta", Beta), ("gamma", Gamma)];

    /// <summary>Reads a name such as <c>alpha</c>, or edges such as <c>8-13</c>.</summary>
    public static Band Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        foreach (var (name, band) in Named)
        {
            if (name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                return band;
        }

        return text.Split('-') is [string low, string high]
            && double.TryParse(low, NumberStyles.Float, CultureInfo.InvariantCulture, out double from)
            && double.TryParse(high, NumberStyles.Float, CultureInfo.InvariantCulture, out double to)
            ? new Band(from, to)
            : throw new FormatException($"'{text}' is no band. Give edges in hertz, such as 8-13, or delta, theta, alpha, beta or gamma.");
    }

    /// <summary>Whether <paramref name="frequency"/> lies in the band.</summary>
    public bool Contains(double frequency) => frequency >= Low && frequency < High;

    /// <summary>The band's name, or else its edges, in the form that <see cref="Parse"/> reads.</summary>
    public override string ToString()
    {
        Band self = this;
        return Array.Find(Named, named => named.Band == self).Name ?? Invariant($"{Low}-{High}");
    }
}
