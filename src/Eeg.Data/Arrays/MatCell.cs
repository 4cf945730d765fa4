namespace Eeg.Data;

/// <summary>A cell array or a struct array, in column-major order.</summary>
internal sealed class MatCell(int[] shape, MatValue[] items) : MatValue
{
    public int[] Shape => shape;

    public MatValue[] Items => items;
}
