using System.Numerics.Tensors;

namespace Eeg.Data;

/// <summary>A channel as a file describes it.</summary>
/// <param name="Index">Its place among the file's channels, from 0.</param>
/// <param name="Name">The file's label, or the name that the options gave in its place.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="StoredUnit">The file's unit; empty if it states none.</param>
internal sealed record ChannelInfo(int Index, string Name, ChannelKind Kind, string StoredUnit = "")
{
    /// <summary>For a cap's connector, an empty channel that has its place, which the label alone does not give.</summary>
    public Channel? Placed { get; init; }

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

    /// <summary>Makes the channel from samples that are already in its unit.</summary>
    public Channel Wrap(double rate, ReadOnlyMemory<float> samples) =>
        Placed?.WithSamples(samples, rate, Unit) ?? Channel.Wrap(Name, rate, samples, Kind, Unit);

    /// <summary>Makes the channel from stored values, which it scales in place.</summary>
    public Channel ScaleAndWrap(double rate, Memory<float> values, double resolution = 1)
    {
        if (resolution * Scale != 1)
            TensorPrimitives.Multiply(values.Span, (float)(resolution * Scale), values.Span);
        return Wrap(rate, values);
    }

    /// <summary>Makes the channel from its row of channel-major stored values, which it scales in a copy if need be.</summary>
    public Channel FromRow(double rate, float[] rows, int length, double resolution = 1)
    {
        Memory<float> row = rows.AsMemory(Index * length, length);
        return resolution * Scale == 1 ? Wrap(rate, row) : ScaleAndWrap(rate, row.ToArray(), resolution);
    }
}
