using System.Text;

namespace Eeg.Data;

/// <summary>Which part of a file to read, and what the file does not say for itself.</summary>
public sealed record ReadOptions
{
    // Two rates count as the same within this share, since files round theirs.
    private const double RateTolerance = 1e-3;

    /// <summary>
    /// The rate in hertz, for a file that states none. It overrides time stamps; a file that states another rate is refused.
    /// </summary>
    public double? Rate { get; init; }

    /// <summary>
    /// Names for a file that names no electrodes: one for each channel, or one for each EEG channel, in file order.
    /// Where the file has these names already, they choose the channels to keep. The name <c>-</c> leaves a column out.
    /// </summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    /// <summary>
    /// The unit of the EEG, EOG, EMG and ECG: <c>V</c>, <c>mV</c>, <c>uV</c> or <c>nV</c>. It overrides any that the file states.
    /// </summary>
    public string? Unit { get; init; }

    /// <summary>Kinds by channel name, which overrule all that the file says or suggests. A name may end in <c>*</c>.</summary>
    public IReadOnlyDictionary<string, ChannelKind>? Kinds { get; init; }

    /// <summary>The column of a table that gives the class, where its name does not say so or several could.</summary>
    public string? ClassColumn { get; init; }

    /// <summary>The channels to keep, in this order; by default all.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>Seconds to skip. The result's clock starts there.</summary>
    public double Start { get; init; }

    /// <summary>Seconds to read; by default to the end.</summary>
    public double? Duration { get; init; }

    /// <summary>
    /// The MAT variable that holds the samples, where there are several. Dots reach into structs, as in <c>session.eeg</c>.
    /// In an XDF file, the stream's name or id.
    /// </summary>
    public string? Variable { get; init; }

    /// <summary><c>'.'</c> or <c>','</c>, for text whose numbers, such as <c>1,234</c>, could be read either way.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>The encoding of text without a byte-order mark. By default UTF-8, or else Windows-1252 with a warning.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The bits of a BDF status channel that hold trigger codes. BioSemi keeps amplifier flags above the low 16.</summary>
    public int TriggerMask { get; init; } = 0xFFFF;

    /// <summary>What is said of the channels outside the samples' own header, as in a sidecar.</summary>
    internal StatedChannels? Stated { get; init; }

    /// <summary>Reads kinds that are written as in <c>TTL=marker; EXG*=eog</c>.</summary>
    /// <exception cref="FormatException">An entry names no kind.</exception>
    public static IReadOnlyDictionary<string, ChannelKind> ParseKinds(string list)
    {
        ArgumentNullException.ThrowIfNull(list);
        return GivenKinds.Parse(list);
    }

    internal ReadOptions Checked()
    {
        if (Rate is { } rate && !Limits.IsRate(rate))
            throw new ArgumentException(Invariant($"Rate is {rate} Hz; give one from {Limits.LowestRate} to {Limits.HighestRate}."));
        if (Start < 0 || !double.IsFinite(Start))
            throw new ArgumentException(Invariant($"Start is {Start} s; it must be 0 or more."));
        if (Duration is { } duration && (duration <= 0 || !double.IsFinite(duration)))
            throw new ArgumentException(Invariant($"Duration is {duration} s; it must be above 0."));
        if (DecimalSeparator is not (null or '.' or ','))
            throw new ArgumentException($"DecimalSeparator is '{DecimalSeparator}'; it must be '.' or ','.");
        if (Unit is not null && ChannelInfo.MicrovoltsIn(Unit) is null)
            throw new ArgumentException($"Unit is '{Unit}'; it must be V, mV, uV or nV.");
        if (Channels is [] || ChannelNames is [])
            throw new ArgumentException("A list of channels is empty; name at least one, or leave the list out.");
        return this;
    }

    /// <summary>The rate to use, given the one that the file states, if any.</summary>
    internal double RateFor(string path, double? stated)
    {
        if (stated is not { } own)
        {
            return Rate ?? throw new EegFormatException(
                path, "it does not state its sampling rate. Give one in hertz: ReadOptions.Rate, or a manifest's rate column.");
        }

        if (!Limits.IsRate(own))
            throw new EegFormatException(path, Invariant($"it states a rate of {own} Hz, which cannot be right."));
        if (Rate is { } given && Math.Abs(given - own) > RateTolerance * own)
        {
            throw new EegFormatException(path, Invariant(
                $"it states a rate of {own} Hz, not the {given} Hz given. Leave the rate out, and resample if you need another."));
        }

        return own;
    }
}
