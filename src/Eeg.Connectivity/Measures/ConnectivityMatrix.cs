namespace Eeg.Connectivity;

/// <summary>A connectivity measure between all channels, at one frequency or averaged over a band.</summary>
public sealed class ConnectivityMatrix : ChannelMatrix
{
    internal ConnectivityMatrix(
        ChannelNames names,
        ReadOnlyMemory<double> values,
        ConnectivityMeasure measure,
        Regularisation regularisation,
        IReadOnlyList<string> warnings)
        : base(names, values) => (Measure, Regularisation, Warnings) = (measure, regularisation, warnings);

    /// <summary>What was measured.</summary>
    public ConnectivityMeasure Measure { get; }

    /// <inheritdoc cref="MvarModel.Regularisation"/>
    public Regularisation Regularisation { get; }

    /// <inheritdoc cref="MvarModel.Warnings"/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Measure} between {Channels.Count} channels");
}
