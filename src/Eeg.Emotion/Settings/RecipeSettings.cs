using System.Collections.Concurrent;
using System.Reflection;

namespace Eeg.Emotion;

/// <summary>
/// Treats each settable property of a recipe as a named setting, so that none can be left out of a result, a cache key or a saved file.
/// </summary>
internal static class RecipeSettings
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = [];

    public static OrderedDictionary<string, string> All(Recipe recipe) => Describe(recipe, Of(recipe));

    public static string RepresentationKey(Recipe recipe) => string.Join(
        "\n",
        Describe(recipe, Of(recipe).Where(property => !property.IsDefined(typeof(LearningAttribute))))
            .Select(setting => $"{setting.Key}={setting.Value}").Prepend(recipe.Name));

    public static Recipe With(Recipe recipe, string setting, string value)
    {
        PropertyInfo property = Array.Find(Of(recipe), property => SettingNames.Match(setting, property.Name))
            ?? throw new ArgumentException(
                $"{recipe.Name} has no setting '{setting}'. Its settings are: {string.Join(", ", All(recipe).Keys)}.");
        Recipe copy = recipe with { };
        try
        {
            property.SetValue(copy, SettingText.Parse(value, property), BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw new ArgumentException($"The setting {SettingNames.Of(property.Name)} cannot be '{value}'. {error.Message}", error);
        }

        return copy;
    }

    private static OrderedDictionary<string, string> Describe(Recipe recipe, IEnumerable<PropertyInfo> properties) =>
        new(properties.Select(property =>
            KeyValuePair.Create(SettingNames.Of(property.Name), SettingText.Format(property.GetValue(recipe), property))));

    private static PropertyInfo[] Of(Recipe recipe) => Properties.GetOrAdd(recipe.GetType(), type => [.. type.GetProperties()
        .Where(property => property.SetMethod is { IsPublic: true })
        .OrderBy(property => property.IsDefined(typeof(LearningAttribute)))
        .ThenBy(property => Depth(property.DeclaringType))
        .ThenBy(property => property.MetadataToken)]);

    private static int Depth(Type? type) => type is null ? 0 : 1 + Depth(type.BaseType);
}
