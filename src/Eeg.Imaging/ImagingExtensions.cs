namespace Eeg.Imaging;

/// <summary>Fluent routes from signals to images.</summary>
public static class ImagingExtensions
{
    /// <summary>The channel's wavelet magnitudes, which are computed when they are first needed. Like calls share their plan.</summary>
    /// <exception cref="EegException">A sample is NaN or infinite.</exception>
    public static Scalogram Scalogram(this Channel channel, CwtOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return new(channel.EnsureFinite(), options);
    }
}
