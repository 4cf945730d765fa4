namespace Eeg.Imaging;

/// <summary>How a matrix is brought to the size of an image.</summary>
public enum Interpolation
{
    /// <summary>Each pixel takes the cell under its centre, so cells stay sharp. For connectivity matrices.</summary>
    Nearest,

    /// <summary>Bilinear between the centres of cells, widened when shrinking so that every cell counts. For scalograms.</summary>
    Smooth,
}
