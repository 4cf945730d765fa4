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
        _ when value.GetType().GetMethod("<Clone>$") is not null =>
            $"{value.GetType().Name}({string.Join(", ", value.GetType().GetProperties()
                .Where(property => property.SetMethod is not null && property.GetIndexParameters().Length == 0)
                .OrderBy(property => property.Name, StringComparer.Ordinal)
                .Select(property => $"{property.Name} = {Describe(property.GetValue(value), depth + 1)}"))})",
        _ => value.ToString() ?? "",
    };
}
