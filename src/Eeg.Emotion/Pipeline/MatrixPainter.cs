using Eeg.Imaging;

namespace Eeg.Emotion;

/// <summary>Draws a sample for an image network.</summary>
[StoredName("Painter")]
internal sealed record MatrixPainter(
    [property: StoredName("Colours")] ColourMap Colours, [property: StoredName("Enlargement")] Interpolation Enlargement)
{
    // Equal settings give the same delegate, by which a search over taps knows that it can reuse a fine-tuned network.
    public ImageRenderer Renderer => PlanCache.GetOrBuild<MatrixPainter, ImageRenderer>(this, () => Paint);

    [StoredName("Paint", inVersion1: "<get_Renderer>b__12_1")]
    private void Paint(ReadOnlySpan<float> matrix, int rows, int columns, int size, Span<byte> rgb) =>
        MatrixImage.Render(matrix, rows, columns, size, Colours, Enlargement, rgb);
}
