namespace Eeg.Emotion;

/// <summary>
/// What the recogniser files of earlier releases lack. A fact that a header lacks is null there: version 1 has no record of what training
/// looked like, so its <see cref="QualityGate"/> is empty. Version 2 has no relations between electrodes, so their places
/// stand in, and no id, so the file's checksum does.
/// </summary>
internal static class OlderRecognisers
{
    /// <summary>The stored settings, and then those that the recipe has gained since, with the values that it then behaved as.</summary>
    public static IEnumerable<KeyValuePair<string, string>> SettingsInFull(Recipe recipe, IReadOnlyDictionary<string, string> stored)
    {
        string[] gainedSince = [.. recipe.Settings.Keys.Except(stored.Keys)];
        return stored.Concat(LaterSettings.OldValuesOf(recipe.Name).Where(later => gainedSince.Contains(later.Key)));
    }

    /// <summary>A setting as each release described it. A file does not say which release described a user's own parts.</summary>
    public static IEnumerable<string?> DescriptionsOf(Recipe recipe, string setting) =>
        from version in Enumerable.Range(1, Descriptions.CurrentVersion)
        select RecipeSettings.WithPreset(recipe, version).GetValueOrDefault(setting);
}
