namespace Eeg.Evaluation;

/// <summary>What a stored run knows its recipe and searches by. Unlike the setup in results, it stays comparable.</summary>
/// <param name="Settings">The recipe's <see cref="IRecipe.StoredSettings"/>.</param>
/// <param name="Searches">The searches, in order.</param>
/// <param name="Candidates">A hash of what they try, which covers the content of any file named; null without searches.</param>
internal sealed record StoredIdentity(IReadOnlyDictionary<string, string> Settings, IReadOnlyList<string> Searches, string? Candidates)
{
    public static StoredIdentity Of(IRecipe recipe, IReadOnlyList<Search> searches, DataProfile data, int version)
    {
        // A search among whole recipes never fits the study's own.
        bool isReplaced = searches.Any(search => search.Replacements is not null);
        OrderedDictionary<string, string> settings = isReplaced ? [] : SettingsOf(recipe.AdaptTo(data, []), version);

        string? candidates = null;
        Search[] ofSettings = [.. searches.Where(search => !search.IsOverRegions)];
        if (ofSettings.Length > 0)
            candidates = Hashes.Of(Contenders.Of(recipe, ofSettings, data).Select(contender => Hash(SettingsOf(contender, version))));
        return new StoredIdentity(settings, [.. searches.Select(search => search.Describe(version))], candidates);
    }

    /// <summary>A user's own kind of recipe states its settings itself, so only ours are looked into.</summary>
    public static IEnumerable<string> WarningsOfUnseen(IRecipe recipe, IReadOnlyList<Search> searches)
    {
        IEnumerable<IRecipe> ours = Contenders.Whole(recipe, searches).Where(whole => PartState.IsOurs(whole.GetType()));
        string[] unseen = [.. ours.SelectMany(Descriptions.UnseenIn).Distinct()];
        if (unseen.Length > 0)
        {
            yield return $"The folder cannot see {NameLists.Abridged(unseen)}, so its folds would resume after a change to that. "
                + $"Let the part implement {nameof(IIdentifiable)}, or use a new folder after such a change.";
        }
    }

    /// <summary>A user's recipe may pass on the settings of one of ours, later ones included, without knowing of them.</summary>
    public static OrderedDictionary<string, string> SettingsOf(IRecipe recipe, int version) =>
        LaterSettings.Omit(recipe.Name, recipe.StoredSettings(version));

    public static string Hash(IReadOnlyDictionary<string, string> settings) =>
        Hashes.Of(settings.OrderBy(setting => setting.Key, StringComparer.Ordinal).Select(setting => $"{setting.Key}={setting.Value}"));
}
