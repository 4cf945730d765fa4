namespace Eeg.Evaluation;

internal static class RecipeNames
{
    /// <summary>The settings in which recipes of one name differ.</summary>
    public static string[] Differences(IReadOnlyList<IReadOnlyDictionary<string, string>> settings)
    {
        bool Varies(string key) => settings.DistinctBy(own => own.GetValueOrDefault(key)).Count() > 1;
        return [.. settings.SelectMany(own => own.Keys).Distinct().Where(Varies)];
    }

    /// <summary>A distinct name for each recipe: its own, and the settings that tell it from its namesakes.</summary>
    public static string[] Distinguish(IReadOnlyList<(string Name, IReadOnlyDictionary<string, string> Settings)> recipes)
    {
        bool areOneKind = recipes.Count > 1 && recipes.All(recipe => recipe.Name == recipes[0].Name);
        string[] names = [.. recipes.Select(recipe =>
        {
            string[] keys = Differences([.. recipes.Where(other => other.Name == recipe.Name).Select(other => other.Settings)]);
            IEnumerable<string> settings = keys.Select(key => $"{key}={recipe.Settings.GetValueOrDefault(key)}");
            bool settingsSuffice = areOneKind && keys.Length > 0;
            return string.Join(" ", settingsSuffice ? settings : settings.Prepend(recipe.Name));
        })];

        // Recipes that no setting tells apart go by their places.
        return [.. names.Select((name, index) => names.Count(other => other == name) > 1 ? $"{name} ({index + 1})" : name)];
    }
}
