namespace Eeg.Models;

/// <summary>What follows each convolution and the dense layer of a <see cref="ChannelCnn"/>.</summary>
public enum Activation
{
    /// <summary>max(0, x).</summary>
    Relu,

    /// <summary>1 / (1 + exp(-x)).</summary>
    Sigmoid,
}
