namespace Eeg.Data;

/// <summary>Which trials to cut from a BIDS folder, and what gives their classes. Times are in seconds.</summary>
public sealed record BidsOptions
{
    /// <summary>The tasks to use; by default all.</summary>
    public IReadOnlyList<string>? Tasks { get; init => field = value is null ? null : Ensure.SomeItems(value); }

    /// <summary>The events that each start a trial, by their <c>trial_type</c> or else their <c>value</c>; by default all.</summary>
    public IReadOnlyList<string>? Events { get; init => field = value is null ? null : Ensure.SomeItems(value); }

    /// <summary>
    /// What gives a trial's class: a column of <c>events.tsv</c>, an entity of the file names such as <c>task</c>, or a column of
    /// <c>participants.tsv</c>. By default <c>trial_type</c>. With either of the last two, a recording is one trial unless
    /// <see cref="Events"/> are named.
    /// </summary>
    public string? Label { get; init; }

    /// <summary>
    /// A column of <c>events.tsv</c> with one rating, which makes a trial <c>high</c> above the scale's middle, else <c>low</c>.
    /// </summary>
    public string? Rating { get; init; }

    /// <summary>The column of <c>events.tsv</c> that rates valence. It needs <see cref="Arousal"/> too.</summary>
    public string? Valence { get; init; }

    /// <summary>The column of <c>events.tsv</c> that rates arousal.</summary>
    public string? Arousal { get; init; }

    /// <summary>The top of the ratings' scale, which starts at 1.</summary>
    public double Scale { get; init => field = Ensure.That(value, value > 1 && double.IsFinite(value), "above 1"); } = 9;

    /// <inheritdoc cref="EventCut.Start"/>
    public double Start { get; init => field = Ensure.That(value, double.IsFinite(value), "a number"); }

    /// <inheritdoc cref="EventCut.Duration"/>
    public double? Duration { get; init => field = Ensure.Positive(value); }

    /// <inheritdoc cref="EventCut.Until"/>
    public string? Until { get; init; }

    /// <inheritdoc cref="EventCut.Baseline"/>
    public double Baseline { get; init => field = Ensure.That(value, value >= 0 && double.IsFinite(value), "0 or more"); }

    /// <summary>
    /// Whether electrodes that <c>channels.tsv</c> marks as bad are estimated from the others. By default they become
    /// <see cref="ChannelKind.Other"/>, and a study then does without them for everyone.
    /// </summary>
    public bool InterpolateBadChannels { get; init; }

    internal EventCut Cut =>
        new(string.Join("', '", Events ?? [])) { Start = Start, Duration = Duration, Until = Until, Baseline = Baseline };

    internal BidsOptions Checked()
    {
        if ((Valence is null) != (Arousal is null))
            throw new ArgumentException("Name the columns of both valence and arousal, or else one rating.");
        if (Rating is not null && Label is not null)
            throw new ArgumentException("Both a label and a rating were named as the class. Keep one.");
        return this;
    }
}
