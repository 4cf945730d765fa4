using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace Eeg.Emotion;

/// <summary>Writes and reads the values of settings. Lists are joined by plus signs.</summary>
internal static class SettingText
{
    private static readonly string[] UnsetWords = ["none", "auto", "all"];
    private static readonly Type[] ListTypes =
        [typeof(IEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>), typeof(ICollection<>), typeof(IList<>)];

    private static readonly Type[] PlainTypes = [typeof(string), typeof(Band), typeof(bool), typeof(int), typeof(float), typeof(double)];

    public static string Format(object? value, PropertyInfo property, int version) =>
        value is null ? UnsetWord(property) : Format(value, version);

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

    public static bool CanParse(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return type.IsEnum || PlainTypes.Contains(type) || (ItemTypeOf(type) is { } itemType && CanParse(itemType));
    }

    // Lists are read as arrays.
    private static Type? ItemTypeOf(Type type) => type switch
    {
        { IsSZArray: true } => type.GetElementType(),
        { IsInterface: true, GenericTypeArguments: [Type item] } when ListTypes.Contains(type.GetGenericTypeDefinition()) => item,
        _ => null,
    };

    private static string UnsetWord(PropertyInfo property) => property.GetCustomAttribute<UnsetAttribute>()?.Word ?? "none";

    private static string Format(object value, int version) => value switch
    {
        bool flag => flag ? "true" : "false",
        Enum choice => FormatChoice(choice),
        IEnumerable items and not string => string.Join("+", items.Cast<object>().Select(item => Format(item, version))),
        _ => Descriptions.Of(value, version),
    };

    // ResNet18 and FfDtf are each one word in the field's usage.
    private static string FormatChoice(Enum choice) => SettingNames.Of(
        choice.ToString().Replace("Net", "net", StringComparison.Ordinal).Replace("FfDtf", "Ffdtf", StringComparison.Ordinal));

    private static object Parse(string text, Type type) => type switch
    {
        _ when type == typeof(string) => ParseText(text),
        _ when type == typeof(Band) => Band.Parse(text),
        _ when type == typeof(bool) => ParseFlag(text),
        _ when type == typeof(int) => ParseWholeNumber(text),
        _ when type == typeof(double) => ParseNumber(text),
        _ when type == typeof(float) => (float)ParseNumber(text),
        { IsEnum: true } => ParseChoice(text, type),
        _ when ItemTypeOf(type) is { } itemType => ParseList(text, itemType),
        _ => throw new FormatException("It can be set only in code."),
    };

    private static string ParseText(string text)
    {
        if (text.Length == 0)
            throw new FormatException("Give a value.");
        return text;
    }

    private static bool ParseFlag(string text)
    {
        if (!bool.TryParse(text, out bool flag))
            throw new FormatException("Give true or false.");
        return flag;
    }

    private static int ParseWholeNumber(string text)
    {
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number))
            throw new FormatException("Give a whole number.");
        return number;
    }

    private static double ParseNumber(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number))
            throw new FormatException("Give a number, with a point for decimals.");
        return number;
    }

    private static Enum ParseChoice(string text, Type type)
    {
        Enum[] choices = [.. Enum.GetValuesAsUnderlyingType(type).Cast<object>().Select(value => (Enum)Enum.ToObject(type, value))];
        return Array.Find(choices, choice => SettingNames.Match(text, choice.ToString()))
            ?? throw new FormatException($"Choose from: {string.Join(", ", choices.Select(FormatChoice))}.");
    }

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Each recipe's own list is an array of its items, which so has code.")]
    private static Array ParseList(string text, Type itemType)
    {
        object[] items = [.. text.Split(['+', ','], StringSplitOptions.TrimEntries).Select(item => Parse(item, itemType))];
        var list = Array.CreateInstance(itemType, items.Length);
        items.CopyTo(list, 0);
        return list;
    }
}
