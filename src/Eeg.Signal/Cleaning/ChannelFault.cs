namespace Eeg.Signal;

/// <summary>What is wrong with a channel.</summary>
public enum ChannelFault
{
    /// <summary>A sample is NaN or infinite.</summary>
    NotFinite,

    /// <summary>It barely moves for at least half of the time.</summary>
    Flat,

    /// <summary>It swings, or jumps from sample to sample, far more than the other channels.</summary>
    Noisy,
}
