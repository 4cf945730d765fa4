using System.Text.RegularExpressions;

namespace Eeg.Signal;

/// <summary>
/// Places the EEG whose labels are alike but for an electrode, such as <c>F3-CPz</c> and <c>F4-CPz</c>, or <c>ch_F3_raw</c>. One such
/// label could be a bipolar pair or anything else; what most of them share can only be a reference or a decoration.
/// </summary>
internal static partial class SharedAffixes
{
    private const int FewestAlike = 3;

    public static Recording Place(Recording recording)
    {
        Channel[] eeg = [.. recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        var commonest = eeg.Where(channel => channel.Electrode is null && channel.StandardName == channel.Name)
            .Select(channel => (Channel: channel, Parts: Split(channel.Name)))
            .Where(own => own.Parts is not null)
            .GroupBy(own => own.Parts!.Value.Affixes, own => (own.Channel, own.Parts!.Value.Electrode))
            .MaxBy(alike => alike.Count());
        var places = commonest?.DistinctBy(own => own.Electrode).ToDictionary();
        if (places is null || places.Count < FewestAlike || 2 * places.Count <= eeg.Length)
            return recording;
        return recording.WithChannels(
            recording.Channels.Select(own => places.TryGetValue(own, out Electrode? place) ? own.At(place) : own));
    }

    /// <summary>The first electrode in a label, and all else in it.</summary>
    public static (Electrode Electrode, string Affixes)? Split(string label)
    {
        foreach (Match word in Word().Matches(label))
        {
            if (Montage.ByName.TryGetValue(word.Value, out Electrode? electrode))
                return (electrode, label.Remove(word.Index, word.Length).Insert(word.Index, "*"));
        }

        return null;
    }

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Word();
}
