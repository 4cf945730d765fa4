namespace Eeg.Data;

/// <summary>Content that holds no EEG, such as a sparse or complex matrix or an object.</summary>
internal sealed class MatSkipped : MatValue
{
    public static MatSkipped Value { get; } = new();
}
