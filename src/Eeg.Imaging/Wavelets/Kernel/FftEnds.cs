namespace Eeg.Imaging;

/// <summary>Computes the inputs of a <see cref="LaneFft{T}"/> as its first pass asks for them.</summary>
internal interface IFftSource<T>
    where T : unmanaged, ILanes<T, float>
{
    /// <summary>Input <paramref name="offset"/> + <paramref name="part"/> * <see cref="LaneFft{T}.PartLength"/>.</summary>
    ComplexLanes<T> Read(nint offset, int part);
}

/// <summary>Takes the outputs of a <see cref="LaneFft{T}"/> as its last pass makes them.</summary>
internal interface IFftSink<T>
    where T : unmanaged, ILanes<T, float>
{
    /// <summary>Takes the output for which <see cref="LaneFft{T}.SlotOf"/> gives <paramref name="slot"/>.</summary>
    void Write(nint slot, ComplexLanes<T> value);
}
