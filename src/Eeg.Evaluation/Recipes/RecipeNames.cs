namespace Eeg.Evaluation;

internal static class RecipeNames
{
    /// <summary>The settings in which recipes of one name differ.</summary>
    public static string[] Differences(IReadOnlyList<IReadOnlyDictionary<string, string>> settings) =>
        [.. settings[0].Keys.Where(key => settings.Select(other => other.GetValueOrDefault(key)).Distinct().Count() > 1)];

    /// <summary>A distinct name for each recipe: its own, and the settings that tell it from its namesakes.</summary>
    public static string[] Distinguish(IReadOnlyList<(string Name, IReadOnlyDictionary<string, string> Settings)> recipes)
    {
        bool oneKind = recipes.Count > 1 && recipes.All(recipe => recipe.Name == recipes[0].Name);
        string[] names = [.. recipes.Select(recipe =>
        {
            string[] keys = Differences([.. recipes.Where(other => other.Name == recipe.Name).Select(other => other.Settings)]);
            var settings = keys.Select(key => $"{key}={recipe.Settings.GetValueOrDefault(key)}");
            return string.Join(" ", oneKind && keys.Length > 0 ? settings : settings.Prepend(recipe.Name));
        })];
        return [.. names.Select((name, index) => names.Count(other => other == name) > 1 ? $"{name} ({index + 1})" : name)];
    }
}
