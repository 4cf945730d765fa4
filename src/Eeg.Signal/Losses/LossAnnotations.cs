namespace Eeg.Signal;

/// <summary>Losses as events, for a format that has no NaN. What was too long to bridge counts as lost again when it is analysed.</summary>
internal static class LossAnnotations
{
    private const string Lost = "BAD_lost";
    private const string Separator = ", ";

    public static IEnumerable<RecordingEvent> Of(MendedRecording mended)
    {
        IReadOnlyList<Channel> channels = mended.Signal.Channels;
        var losses = channels.Zip(mended.Losses, (channel, own) => own.Select(loss => (Loss: loss, channel.Name)));
        return
            from lost in losses.SelectMany(own => own)
            group lost.Name by lost.Loss into names
            let what = names.Key.IsBridged ? "bridged" : Lost
            let text = names.Count() == channels.Count ? what : $"{what} {string.Join(Separator, names)}"
            select new RecordingEvent(names.Key.Time.Start, text, names.Key.Time.Duration);
    }

    /// <summary>The recording with NaN wherever such an event says that it only holds a value.</summary>
    public static Recording Reopen(Recording raw)
    {
        RecordingEvent[] marks = [.. raw.Events.Where(IsOfALoss)];
        if (marks.Length == 0)
            return raw;

        static bool Names(RecordingEvent mark, Channel channel) =>
            mark.Text == Lost || mark.Text[(Lost.Length + 1)..].Split(Separator).Contains(channel.Name);
        Loss[] LossesOf(Channel channel) =>
            [.. marks.Where(mark => Names(mark, channel))
                .Select(mark => new Loss(new TimeRange(mark.Onset, mark.Duration), IsBridged: false))];
        return new MendedRecording(raw, [.. raw.Channels.Select(LossesOf)]).WithLongLosses();
    }

    public static bool IsOfALoss(RecordingEvent mark) => mark.Text == Lost || mark.Text.StartsWith($"{Lost} ", StringComparison.Ordinal);
}
