using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Eeg.Emotion;

/// <summary>
/// The settings of the records that a custom recipe is made of, however deep in a chain. Each is named after its record's type, as in
/// <c>svm.c</c>; a second record of that type is <c>svm-2</c>. A stored run knows them through the description of the whole part.
/// </summary>
internal static class PartSettings
{
    public static IEnumerable<Setting> Of(Recipe recipe) =>
        from sameType in PartsOf(recipe, changed => changed).GroupBy(part => NameOf(part.Record.GetType()))
        from numbered in sameType.Index()
        let prefix = numbered.Index == 0 ? sameType.Key : Invariant($"{sameType.Key}-{numbered.Index + 1}")
        from property in Settable(numbered.Item.Record)
        where SettingText.CanParse(property.PropertyType)
        select new Setting($"{prefix}.{SettingNames.Of(property.Name)}", numbered.Item.Record, property, numbered.Item.Rebuild);

    /// <summary>All but the path of pretrained weights, which are in the model by now.</summary>
    public static Dictionary<string, string> ToStore(Recipe recipe) => Of(recipe)
        .Where(setting => setting is not { Owner: FineTuning, Property.Name: nameof(FineTuning.Weights) })
        .ToDictionary(setting => setting.Name, setting => setting.Text);

    /// <summary>The recipe with the stored value of each setting that it has.</summary>
    public static Recipe Restore(Recipe recipe, Dictionary<string, string> stored)
    {
        foreach (var (name, text) in stored)
        {
            if (Of(recipe).FirstOrDefault(setting => setting.Name == name) is { } setting && setting.Text != text)
                recipe = setting.With(text);
        }

        return recipe;
    }

    private static string NameOf(Type type) => SettingNames.Of(type.Name.Split('`')[0]);

    private static bool IsPart(object? value) =>
        value is IWindowEncoder or IFeature or IStep or ILearner && Descriptions.IsRecord(value.GetType());

    // In the order of the source, so that a chain's first step comes first.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimming.OwnParts)]
    private static IEnumerable<PropertyInfo> Settable(object record) => record.GetType().GetProperties()
        .Where(property => property is { SetMethod.IsPublic: true, GetMethod.IsPublic: true } && property.GetIndexParameters() is [])
        .OrderBy(Setting.PlaceInSource);

    private static IEnumerable<Part> PartsOf(object owner, Func<object, object> rebuild) => Settable(owner)
        .SelectMany(property => PartsIn(property, owner, value => rebuild(Setting.CopyWith(owner, property, value))))
        .SelectMany(part => PartsOf(part.Record, part.Rebuild).Prepend(part));

    private static IEnumerable<Part> PartsIn(PropertyInfo property, object owner, Func<object, object> replace)
    {
        object? value = property.GetValue(owner);
        if (IsPart(value))
            return [new Part(value!, replace)];
        if (value is not IReadOnlyList<IFeature> features || !property.PropertyType.IsAssignableFrom(typeof(IFeature[])))
            return [];

        IFeature[] Replaced(int place, object changed) => [.. features.Take(place), (IFeature)changed, .. features.Skip(place + 1)];
        return features
            .Select((feature, place) => new Part(feature, changed => replace(Replaced(place, changed))))
            .Where(part => IsPart(part.Record));
    }

    private sealed record Part(object Record, Func<object, object> Rebuild);
}
