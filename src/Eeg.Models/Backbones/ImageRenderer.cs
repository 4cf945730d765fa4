namespace Eeg.Models;

/// <summary>Draws a sample as a square picture. It must depend on its arguments alone, and be safe to call from several threads.</summary>
/// <param name="matrix">The sample's values, row-major.</param>
/// <param name="rows">How many rows it has.</param>
/// <param name="columns">How many columns it has.</param>
/// <param name="size">The picture's width and height in pixels.</param>
/// <param name="rgb">Receives the pixels from the top left, row by row, as red, green and blue: 3 x size x size bytes.</param>
public delegate void ImageRenderer(ReadOnlySpan<float> matrix, int rows, int columns, int size, Span<byte> rgb);
