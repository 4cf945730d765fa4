namespace Eeg.Signal;

/// <summary>
/// The standard names of a dense cap's channels, which keep the label and add the place: <c>E24@F3</c> stands for F3, and
/// <c>E20~F3</c> only lies near it. Regions and stored recipes can thus go by names alone.
/// </summary>
internal static class PlacedNames
{
    public const char At = '@';
    public const char Near = '~';

    public static bool IsNear(string name) => name.Contains(Near, StringComparison.Ordinal);

    public static string LabelOf(string name) => name.Split(At, Near)[0];

    /// <summary>The 10-10 name of the electrode that a channel can stand for; null if it has none, or only lies near one.</summary>
    public static string? StandsFor(string name) => IsNear(name) ? null : Electrode.Find(name)?.Name;

    /// <summary>Whether a label is an electrode's name and no more, apart from decorations such as <c>EEG</c>.</summary>
    public static bool IsPlain(string label) => Electrode.Find(label) is not null && !new Channel(label, 1, []).HasOwnStandardName();

    public static bool HasOwnStandardName(this Channel channel) => channel.StandardName != channel.Electrode?.Name;

    /// <summary>
    /// Where each wanted channel is among standard names, or -1. As in <see cref="Recording.Pick(IReadOnlyList{string})"/>, labels come
    /// before electrodes unless some name can only be an electrode's.
    /// </summary>
    public static int[] IndicesAmong(IReadOnlyList<string> standardNames, params IReadOnlyList<string> wanted)
    {
        List<string> known = [.. standardNames];
        int IndexWhere(Func<string, string?> part, string? text) =>
            text is null ? -1 : known.FindIndex(name => text.Trim().Equals(part(name), StringComparison.OrdinalIgnoreCase));

        var matches = wanted.Select(name =>
        {
            string? electrode = IsPlain(name) ? StandsFor(name) : null;
            int exact = IndexWhere(own => own, electrode ?? name);
            if (exact >= 0)
                return (ByLabel: exact, ByPlace: exact);
            return (ByLabel: IndexWhere(LabelOf, name), ByPlace: IndexWhere(StandsFor, electrode));
        }).ToArray();
        bool areElectrodes = matches.Any(match => match is { ByLabel: < 0, ByPlace: >= 0 });
        return [.. matches.Select(match => areElectrodes && match.ByPlace >= 0 ? match.ByPlace : match.ByLabel)];
    }
}
