using System.Collections.Concurrent;
using System.Reflection;

namespace Eeg.Emotion;

/// <summary>
/// Treats each settable property of a recipe as a named setting, so that none can be left out of a result, a cache key or a saved file.
/// </summary>
internal static class RecipeSettings
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = [];

    /// <summary>The preset and then every setting, with a user's own parts as this format version describes them.</summary>
    public static OrderedDictionary<string, string> WithPreset(Recipe recipe, int version)
    {
        OrderedDictionary<string, string> settings = Describe(recipe, Of(recipe), version);
        settings.Insert(0, "preset", SettingNames.Of(recipe.Preset.ToString()));
        return settings;
    }

    /// <summary>The settings that shape the samples. A custom recipe stores this text, so it omits later ones as runs do.</summary>
    public static string RepresentationKey(Recipe recipe, int version)
    {
        var settings = Describe(recipe, Of(recipe).Where(property => !IsForLearning(property)), version);
        IEnumerable<string> lines = LaterSettings.Omit(recipe.Name, settings).Select(setting => $"{setting.Key}={setting.Value}");
        return string.Join("\n", lines.Prepend(recipe.Name));
    }

    /// <summary>Whether a setting has the <see cref="LocalFileAttribute"/>.</summary>
    public static bool IsLocalFile(Recipe recipe, string setting) =>
        Of(recipe).Any(property => property.IsDefined(typeof(LocalFileAttribute)) && SettingNames.Match(setting, NameOf(property)));

    public static Recipe With(Recipe recipe, string name, string value)
    {
        IEnumerable<Setting> own = Of(recipe).Select(property => new Setting(NameOf(property), recipe, property, changed => changed));

        // The parts are gone through only for a name that the recipe itself lacks.
        IEnumerable<Setting> settings = own.Concat(PartSettings.Of(recipe));
        Setting? setting = settings.FirstOrDefault(known => SettingNames.Match(name, known.Name));
        if (setting is null)
        {
            string known = string.Join(", ", settings.Select(each => each.Name));
            throw new ArgumentException($"{recipe.Name} has no setting '{name}'. Its settings are: {known}.");
        }

        return setting.With(value);
    }

    // A public property is never renamed, so its name can be the stored one.
    private static string NameOf(PropertyInfo property) => SettingNames.Of(property.Name);

    private static bool IsForLearning(PropertyInfo property) => property.IsDefined(typeof(LearningAttribute));

    private static OrderedDictionary<string, string> Describe(Recipe recipe, IEnumerable<PropertyInfo> properties, int version) =>
        new(properties.Select(property =>
            KeyValuePair.Create(NameOf(property), SettingText.Format(property.GetValue(recipe), property, version))));

    // Stored runs hold hashes of the settings in this order, so released properties must keep theirs in the source.
    private static PropertyInfo[] Of(Recipe recipe) => Properties.GetOrAdd(recipe.GetType(), static (_, own) => [.. own.GetType()
        .GetProperties()
        .Where(property => property.SetMethod is { IsPublic: true })
        .OrderBy(IsForLearning)
        .ThenBy(property => Depth(property.DeclaringType))
        .ThenBy(Setting.PlaceInSource)], recipe);

    private static int Depth(Type? type) => type is null ? 0 : 1 + Depth(type.BaseType);
}
