namespace Eeg.Signal;

/// <summary>What is wrong with a channel.</summary>
public enum ChannelFault
{
    /// <summary>A sample is NaN or infinite.</summary>
    NotFinite,

    /// <summary>It barely moves for much of the time.</summary>
    Flat,

    /// <summary>It swings, or jumps from sample to sample, far more than the other channels.</summary>
    Noisy,

    /// <summary>It is larger than any scalp gives.</summary>
    TooLarge,

    /// <summary>The mains frequency drowns it.</summary>
    Mains,

    /// <summary>It is smaller than any scalp gives.</summary>
    TooSmall,

    /// <summary>It stays at the amplifier's limit.</summary>
    Clipped,

    /// <summary>It is the same signal as another electrode's, or as most others'.</summary>
    Bridged,

    /// <summary>Its spectrum is that of white noise, or of a single tone.</summary>
    UnlikeEeg,
}
