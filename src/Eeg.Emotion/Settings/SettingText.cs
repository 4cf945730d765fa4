using System.Collections;
using System.Globalization;
using System.Reflection;

namespace Eeg.Emotion;

/// <summary>Writes and reads the values of settings. Lists are joined by plus signs.</summary>
internal static class SettingText
{
    private static readonly string[] UnsetWords = ["none", "auto", "all"];

    public static string Format(object? value, PropertyInfo property) => value is null ? UnsetWord(property) : Format(value);

    public static object? Parse(string text, PropertyInfo property)
    {
        text = text.Trim();
        bool nullable = new NullabilityInfoContext().Create(property).WriteState == NullabilityState.Nullable;
        if (nullable && text.Equals(UnsetWord(property), StringComparison.OrdinalIgnoreCase))
            return null;
        if (nullable && UnsetWords.Contains(text, StringComparer.OrdinalIgnoreCase))
            throw new FormatException($"Give a value, or '{UnsetWord(property)}'.");
        return Parse(text, Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType);
    }

    private static string UnsetWord(PropertyInfo property) => property.GetCustomAttribute<UnsetAttribute>()?.Word ?? "none";

    private static string Format(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        Enum choice => SettingNames.Of(
            choice.ToString().Replace("Net", "net", StringComparison.Ordinal).Replace("FfDtf", "Ffdtf", StringComparison.Ordinal)),
        IEnumerable items and not string => string.Join("+", items.Cast<object>().Select(Format)),
        _ => Descriptions.Of(value),
    };

    private static object Parse(string text, Type type)
    {
        if (type == typeof(string))
            return text.Length > 0 ? text : throw new FormatException("Give a value.");
        if (type == typeof(Band))
            return Band.Parse(text);
        if (type == typeof(bool))
            return bool.TryParse(text, out bool flag) ? flag : throw new FormatException("Give true or false.");
        if (type == typeof(int))
        {
            return int.TryParse(text, CultureInfo.InvariantCulture, out int whole)
                ? whole
                : throw new FormatException("Give a whole number.");
        }
        if (type == typeof(double))
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                ? number
                : throw new FormatException("Give a number, with a point for decimals.");
        }

        if (type.IsEnum)
        {
            Enum[] choices = [.. Enum.GetValues(type).Cast<Enum>()];
            return Array.Find(choices, choice => SettingNames.Match(text, choice.ToString()))
                ?? throw new FormatException($"Choose from: {string.Join(", ", choices.Select(Format))}.");
        }

        if (type.GenericTypeArguments is not [Type itemType])
            throw new FormatException("It can be set only in code.");
        object[] items = [.. text.Split(['+', ','], StringSplitOptions.TrimEntries).Select(item => Parse(item, itemType))];
        var list = Array.CreateInstance(itemType, items.Length);
        items.CopyTo(list, 0);
        return list;
    }
}
