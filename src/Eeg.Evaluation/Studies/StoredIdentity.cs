namespace Eeg.Evaluation;

/// <summary>What a stored run knows its recipe and searches by. Unlike the setup in results, it stays comparable.</summary>
/// <param name="Settings">The recipe's <see cref="IRecipe.StoredSettings"/>.</param>
/// <param name="Searches">The searches, in order.</param>
/// <param name="Candidates">A hash of what they try, which covers the content of any file named; null without searches.</param>
internal sealed record StoredIdentity(IReadOnlyDictionary<string, string> Settings, IReadOnlyList<string> Searches, string? Candidates)
{
    public const string Channels = "channels";

    public static StoredIdentity Of(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data, int version)
    {
        // A search among whole recipes never fits the study's own.
        bool isReplaced = searches.Any(search => search.Replacements is not null);
        OrderedDictionary<string, string> settings = isReplaced ? [] : SettingsOf(recipe.AdaptTo(data, []), version);

        // Version 1 knew a cap's channels by their labels alone.
        if (version == 1 && data.Channels.Any(channel => PlacedNames.LabelOf(channel.Name) != channel.Name)
            && settings.TryGetValue(Channels, out string? channels))
        {
            settings[Channels] = string.Join('+', channels.Split('+').Select(PlacedNames.LabelOf));
        }

        string? candidates = null;
        Search[] ofSettings = [.. searches.Where(search => !search.IsOverRegions)];
        if (version > 1 && ofSettings.Length > 0)
            candidates = Hashes.Of(Contenders.Of(recipe, ofSettings, data).Select(contender => Hash(SettingsOf(contender, version))));
        return new StoredIdentity(settings, [.. searches.Select(search => search.Describe(version))], candidates);
    }

    /// <summary>A user's recipe may pass on the settings of one of ours, later ones included, without knowing of them.</summary>
    public static OrderedDictionary<string, string> SettingsOf(IRecipe recipe, int version) =>
        LaterSettings.Omit(recipe.Name, recipe.StoredSettings(version));

    public static string Hash(IReadOnlyDictionary<string, string> settings) =>
        Hashes.Of(settings.OrderBy(setting => setting.Key, StringComparer.Ordinal).Select(setting => $"{setting.Key}={setting.Value}"));
}
