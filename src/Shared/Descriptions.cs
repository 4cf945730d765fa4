using System.Collections;
using System.Globalization;

namespace Eeg.Shared;

internal static class Descriptions
{
    /// <summary>
    /// An object's settings as text. A record's own <c>ToString</c> hides the items of lists, and depends on the culture.
    /// </summary>
    public static string Of(object? value)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return Describe(value, depth: 0);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static string Describe(object? value, int depth) => value switch
    {
        null => "none",
        _ when depth > 8 => "...",
        string text => text,
        Delegate function => function.Method.Name,
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(item => Describe(item, depth + 1)))}]",
        _ when value.GetType().GetMethod("<Clone>$") is not null => DescribeRecord(value, depth + 1),
        _ => value.ToString() ?? "",
    };

    // Defaults are left out, so that a property added in a later release does not change the text that stored files hold.
    private static string DescribeRecord(object record, int depth)
    {
        Type type = record.GetType();
        object? usual = type.GetConstructor(Type.EmptyTypes)?.Invoke(null);
        var changed =
            from property in type.GetProperties().OrderBy(property => property.Name, StringComparer.Ordinal)
            where property.SetMethod is not null && property.GetIndexParameters().Length == 0
            let text = Describe(property.GetValue(record), depth)
            where usual is null || text != Describe(property.GetValue(usual), depth)
            select $"{property.Name} = {text}";
        return $"{type.Name}({string.Join(", ", changed)})";
    }
}
