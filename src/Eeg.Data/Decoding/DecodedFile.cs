namespace Eeg.Data;

/// <summary>What a reader finds in a file, before <see cref="Interpretation"/> says what any of it is.</summary>
/// <param name="Path">The file.</param>
/// <param name="Channels">The label and unit of each channel.</param>
/// <param name="ValuesOf">A channel's stored values. All are equally many.</param>
/// <param name="Warnings">The reader's own, to which the later steps add.</param>
internal sealed record DecodedFile(
    string Path, IReadOnlyList<(string Name, string Unit)> Channels, Func<int, ReadOnlyMemory<float>> ValuesOf, List<string> Warnings)
{
    /// <summary>The timing, where the format states all of it.</summary>
    public Timing? Timing { get; init; }

    /// <summary>Else works it out from the file's stamps, and from what its other columns say.</summary>
    public Func<Breaks, Timing>? Clock { get; init; }

    /// <summary>The type that the file gives each channel, if any.</summary>
    public IReadOnlyList<string?>? Types { get; init; }

    /// <summary>What each channel's values must be multiplied by to be in its unit.</summary>
    public IReadOnlyList<double>? Resolutions { get; init; }

    /// <summary>Descriptions in a header, which stand in for a sidecar's.</summary>
    public StatedChannels? Stated { get; init; }

    public TriggerUse Triggers { get; init; }

    public IReadOnlyList<FactColumn> Facts { get; init; } = [];

    public EpochTimes? Epochs { get; init; }

    /// <summary>Whether the classes among <see cref="Facts"/> were taken from its events, and so need no events of their own.</summary>
    public bool HasEventsOfClasses { get; init; }

    /// <summary>All that is no channel.</summary>
    public IReadOnlyList<FilePart> OtherParts { get; init; } = [];

    /// <summary>Gives each channel its row of channel-major values.</summary>
    public static Func<int, ReadOnlyMemory<float>> InRows(float[] rows, int length) => index => rows.AsMemory(index * length, length);
}

/// <summary>What a format's marker channels are for.</summary>
internal enum TriggerUse
{
    /// <summary>They give the events only of a file that has no others, which would be the same ones.</summary>
    Fallback,

    /// <summary>Each change of code is an event.</summary>
    Changes,

    /// <summary>So is a code in the first sample.</summary>
    FromTheStart,

    /// <summary>They give none, since the classes of its epochs say the same.</summary>
    None,
}
