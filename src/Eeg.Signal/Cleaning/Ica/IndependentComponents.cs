using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Signal;

/// <summary>What <see cref="Ica"/> found, strongest first. It applies to any recording of the same electrodes and reference.</summary>
public sealed class IndependentComponents
{
    private readonly Matrix<double> unmixing;
    private readonly Matrix<double> mixing;

    internal IndependentComponents(IReadOnlyList<string> channels, Matrix<double> unmixing, Matrix<double> mixing)
    {
        // Order and sign are arbitrary, so they are fixed by the size of each pattern and the sign of its peak.
        int[] order = [.. Enumerable.Range(0, mixing.ColumnCount).OrderByDescending(index => mixing.Column(index).L2Norm())];
        double SignOf(int index) => Math.Sign(mixing.Column(index).MaxBy(Math.Abs));

        Channels = channels;
        this.unmixing = Matrix<double>.Build.DenseOfRowVectors(order.Select(index => SignOf(index) * unmixing.Row(index)));
        this.mixing = Matrix<double>.Build.DenseOfColumnVectors(order.Select(index => SignOf(index) * mixing.Column(index)));
    }

    /// <summary>The EEG channels that they were found in.</summary>
    public IReadOnlyList<string> Channels { get; }

    /// <summary>How many there are.</summary>
    public int Count => mixing.ColumnCount;

    /// <summary>The steps taken.</summary>
    public int Iterations { get; internal init; }

    /// <summary>Whether all settled. In real EEG some weak, nearly Gaussian ones often do not, which leaves the others sound.</summary>
    public bool HasConverged { get; internal init; }

    /// <summary>A component's microvolts at each of the <see cref="Channels"/>, for one standard deviation of its source.</summary>
    public IReadOnlyList<double> PatternOf(int component) => [.. mixing.Column(Known(component))];

    /// <summary>The course of each component in a recording, as the channels <c>IC0</c>, <c>IC1</c> and so on, with mean 0.</summary>
    /// <exception cref="EegException">It lacks one of the <see cref="Channels"/>, or holds NaN.</exception>
    public Recording Sources(Recording recording)
    {
        Recording eeg = Inputs(recording);
        float[][] sources = ChannelMixing.Mix(unmixing, ChannelMixing.Centred(eeg.Channels));
        Channel Named(float[] source, int index) => Channel.Wrap(Invariant($"IC{index}"), eeg.Rate, source, ChannelKind.Other, unit: "");
        return recording.WithChannels(sources.Select(Named));
    }

    /// <summary>The recording less these components. Each channel keeps its mean, and other channels stay as they are.</summary>
    /// <inheritdoc cref="Sources" path="/exception"/>
    public Recording Remove(Recording recording, params IReadOnlyList<int> components)
    {
        ArgumentNullException.ThrowIfNull(components);
        IReadOnlyList<Channel> eeg = Inputs(recording).Channels;
        int[] removed = [.. components.Select(Known).Distinct()];
        if (removed.Length == 0)
            return recording;

        Matrix<double> toSources = Matrix<double>.Build.DenseOfRowVectors(removed.Select(index => unmixing.Row(index)));
        Matrix<double> toChannels = Matrix<double>.Build.DenseOfColumnVectors(removed.Select(index => mixing.Column(index)));
        float[][] parts = ChannelMixing.Mix(toChannels, ChannelMixing.Mix(toSources, ChannelMixing.Centred(eeg)));
        Dictionary<Channel, Channel> cleaned = [];
        foreach (var (channel, part) in eeg.Zip(parts))
        {
            TensorPrimitives.Subtract(channel.Samples.Span, part, part);
            cleaned[channel] = channel.WithSamples(part);
        }

        return recording.WithChannels(recording.Channels.Select(channel => cleaned.GetValueOrDefault(channel, channel)));
    }

    /// <summary>The components that are blinks or movements of the eyes; none if the recording shows none.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="eyeChannels">The channels that show the eyes; by default the EOG, or else the electrodes on the forehead.</param>
    /// <exception cref="EegException">There is no such channel, or one is flat or at another rate than the EEG.</exception>
    public IReadOnlyList<int> FindEyes(Recording recording, params IReadOnlyList<string> eyeChannels)
    {
        ArgumentNullException.ThrowIfNull(eyeChannels);
        return EyeComponents.Find(this, recording, eyeChannels);
    }

    /// <summary>What gives each channel's part in some components, from all channels.</summary>
    internal Matrix<double> PartOf(IEnumerable<int> components) => components.Aggregate(
        Matrix<double>.Build.Dense(Channels.Count, Channels.Count), (sum, own) => sum + mixing.Column(own).OuterProduct(unmixing.Row(own)));

    private int Known(int component) => Ensure.That(component, component >= 0 && component < Count, Invariant($"from 0 to {Count - 1}"));

    private Recording Inputs(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Recording eeg = recording.Pick(Channels).EnsureFinite();
        _ = eeg.Rate;
        return eeg;
    }
}
