namespace Eeg.Data;

/// <summary>Bounds on what a file may ask for, all well above real recordings.</summary>
internal static class Limits
{
    public const int Channels = 4096;

    /// <summary>Levels of cells and structs, and the dimensions of an array.</summary>
    public const int Nesting = 32;

    /// <summary>Variables, cells, fields or epochs, each of which costs an object.</summary>
    public const int Items = 5_000_000;

    public const int ArrayValues = 2_000_000_000;
    public const int TextBytes = 1_000_000_000;
    public const double LowestRate = 1e-5;
    public const double HighestRate = 1e7;

    /// <summary>Deflate cannot shrink anything further than this.</summary>
    public const int CompressionRatio = 1032;

    public static bool IsRate(double rate) => rate is >= LowestRate and <= HighestRate;

    /// <summary>Refuses a count that is negative, NaN or above the limit.</summary>
    public static void Check(string path, double count, long limit, string what)
    {
        if (!(count >= 0 && count <= limit))
        {
            throw new EegFormatException(
                path, Invariant($"it declares {count:N0} {what}, and the limit is {limit:N0}. It is damaged, or must be split."));
        }
    }
}
