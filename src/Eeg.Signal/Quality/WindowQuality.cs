namespace Eeg.Signal;

/// <summary>Whether one window of raw samples can pass for EEG, electrode by electrode.</summary>
public sealed class WindowQuality
{
    private WindowQuality(TimeRange time, QualityJudge judge)
    {
        Time = time;
        Channels = judge.Judge();
        Correlations = judge.Correlations;
    }

    /// <summary>Where the window lies.</summary>
    public TimeRange Time { get; }

    /// <summary>Each EEG channel, in order.</summary>
    public IReadOnlyList<ChannelQuality> Channels { get; }

    /// <summary>The electrodes at fault, the cause and the remedy, in words for the wearer; null if all are good.</summary>
    public string? Fault => FaultText.Of(Channels.SelectMany(channel => channel.Faults));

    /// <inheritdoc cref="QualityJudge.Correlations"/>
    internal float[][] Correlations { get; }

    /// <summary>Judges the EEG channels of a window. Give it raw samples, since filters and references hide most faults.</summary>
    /// <exception cref="EegException">It has no EEG channel.</exception>
    public static WindowQuality Of(SignalWindow window)
    {
        ArgumentNullException.ThrowIfNull(window);
        IReadOnlyList<Channel> eeg = window.Signal.Pick(ChannelKind.Eeg).Channels;
        return new WindowQuality(window.Time, new QualityJudge(eeg));
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Time}: {Fault ?? "good"}";
}
