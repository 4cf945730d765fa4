using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>How much has been said of a channel.</summary>
internal enum Evidence
{
    /// <summary>Its label, its type or the user tells its kind, whatever its values are.</summary>
    Told,

    /// <summary>It is EEG by a number or a default, unless its values say otherwise.</summary>
    Presumed,

    /// <summary>It was presumed to be EEG, but is still, as an idle input or a dead electrode is.</summary>
    Idle,

    /// <summary>It was presumed to be EEG, but its values are something else.</summary>
    Refuted,

    /// <summary>Nothing says what it is, while other channels are known to be EEG.</summary>
    None,
}

/// <summary>A channel as a file describes it.</summary>
/// <param name="Index">Its place among the file's channels, from 0.</param>
/// <param name="Name">The file's label, or the name that the options gave in its place.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="StoredUnit">The file's unit; empty if it states none.</param>
internal sealed record ChannelInfo(int Index, string Name, ChannelKind Kind, string StoredUnit = "")
{
    /// <summary>For a cap's connector, an empty channel that has its place, which the label alone does not give.</summary>
    public Channel? Placed { get; init; }

    /// <summary>What its kind rests on.</summary>
    public Evidence Evidence { get; init; }

    /// <summary>Why it has its kind, as a clause.</summary>
    public string Why { get; init; } = "";

    /// <summary>Whether the user should know that it could be of another kind.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>The factor from the stored unit to the channel's.</summary>
    public double Scale => Kind == ChannelKind.Marker ? 1 : MicrovoltsIn(StoredUnit) ?? 1;

    public bool IsOfVoltageKind => Kind is ChannelKind.Eeg or ChannelKind.Eog or ChannelKind.Emg or ChannelKind.Ecg;

    private string Unit => Kind switch
    {
        ChannelKind.Marker => "",
        _ when IsOfVoltageKind && StoredUnit == "" => Channel.Microvolts,
        _ => MicrovoltsIn(StoredUnit) is null ? StoredUnit : Channel.Microvolts,
    };

    /// <summary>The microvolts in one of this unit, if it is a voltage.</summary>
    public static double? MicrovoltsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "v" or "volt" or "volts" => 1e6,
        "mv" or "millivolt" or "millivolts" => 1e3,

        // The micro sign, the Greek letter, and what Shift-JIS or a lossy conversion leaves of them.
        "uv" or "\u00B5v" or "\u03BCv" or "\u0192\u00EAv" or "?v" or "\uFFFDv" or "microv" or "microvolt" or "microvolts" => 1,
        "nv" => 1e-3,
        _ => null,
    };

    public ChannelInfo As(ChannelKind kind, string why, Evidence evidence = Evidence.Told, bool isInDoubt = false) =>
        this with { Kind = kind, Why = why, Evidence = evidence, IsInDoubt = isInDoubt };

    /// <summary>Makes the channel from samples that are already in its unit.</summary>
    public Channel Wrap(double rate, ReadOnlyMemory<float> samples) =>
        Placed?.WithSamples(samples, rate, Unit) ?? Channel.Wrap(Name, rate, samples, Kind, Unit);

    /// <summary>Makes the channel from stored values, which it scales in a copy if need be.</summary>
    public Channel ScaleAndWrap(double rate, ReadOnlyMemory<float> values, double resolution = 1)
    {
        if (resolution * Scale == 1)
            return Wrap(rate, values);
        float[] scaled = GC.AllocateUninitializedArray<float>(values.Length);
        TensorPrimitives.Multiply(values.Span, (float)(resolution * Scale), scaled);
        return Wrap(rate, scaled);
    }
}
