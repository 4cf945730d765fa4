namespace Eeg.Signal;

/// <summary>One person under one stimulus or task. It describes the trial; <see cref="Read"/> loads the signals.</summary>
public sealed record Trial
{
    /// <summary>Makes a trial that loads on demand. <paramref name="read"/> may be called repeatedly and from several threads.</summary>
    public Trial(string subject, string id, Func<TrialSignals> read)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(subject);
        ArgumentException.ThrowIfNullOrWhiteSpace(id);
        ArgumentNullException.ThrowIfNull(read);
        Subject = subject;
        Id = id;
        Reader = read;
    }

    /// <summary>Makes a trial of recordings in memory.</summary>
    public Trial(string subject, string id, Recording signal, Recording? baseline = null)
        : this(subject, id, () => new TrialSignals(signal, baseline)) => ArgumentNullException.ThrowIfNull(signal);

    /// <summary>Who was recorded.</summary>
    public string Subject { get; init; }

    /// <summary>Which of that person's trials this is.</summary>
    public string Id { get; init; }

    /// <summary>The class given by the data set, if any.</summary>
    public string? Label { get; init; }

    /// <summary>The person's ratings, if any.</summary>
    public Ratings? Ratings { get; init; }

    /// <summary>The video or task, named alike for all people, if known.</summary>
    public string? Stimulus { get; init; }

    /// <summary>The sitting, such as a day, for which the electrodes were put on, if known. Names sort in the order of time.</summary>
    public string? Session { get; init; }

    /// <summary>The unbroken block of recording within the session, if known. Names sort in the order of time.</summary>
    public string? Run { get; init; }

    /// <summary>The file and time that the signal comes from, if any.</summary>
    public TrialSource? Source { get; init; }

    /// <summary>Whether the baseline is known to be the seconds of the file just before <see cref="Source"/>.</summary>
    internal bool BaselineEndsAtSource { get; init; }

    /// <summary>Set while a study represents it.</summary>
    internal Sitting? Sitting { get; init; }

    /// <summary>The same for all copies that read the same signals from the same place, whatever their labels.</summary>
    internal object Identity => (Reader, Source);

    private Func<TrialSignals> Reader { get; init; }

    /// <summary>Loads the signals. The trial does not keep them, so walking a data set takes little memory.</summary>
    public TrialSignals Read() => Reader();

    /// <summary>The same trial with a step, such as cleaning, applied to its signal and its baseline whenever they are read.</summary>
    public Trial Map(Func<Recording, Recording> step) => this with { Reader = () => Reader().Map(step) };

    /// <inheritdoc/>
    public override string ToString() => $"subject {Subject}, trial {Id}";
}
