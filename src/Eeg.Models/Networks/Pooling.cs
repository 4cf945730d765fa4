namespace Eeg.Models;

/// <summary>How a <see cref="ChannelCnn"/> makes neighbouring values into one.</summary>
public enum Pooling
{
    /// <summary>Their largest.</summary>
    Max,

    /// <summary>Their mean.</summary>
    Mean,
}
