namespace Eeg.Imaging;

/// <summary>A run of 256 colours from the least value to the greatest.</summary>
public enum ColourMap
{
    /// <summary>Dark blue through cyan and yellow to dark red, as in MATLAB.</summary>
    Jet,

    /// <summary>Purple through green to yellow, evenly rising in lightness, as in Matplotlib.</summary>
    Viridis,

    /// <summary>Black to white.</summary>
    Grey,
}
