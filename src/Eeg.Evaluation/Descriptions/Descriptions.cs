using System.Collections;
using System.Globalization;
using System.Reflection;

namespace Eeg.Evaluation;

/// <summary>
/// An object's settings as text, by which a stored study knows it again. A record's own <c>ToString</c> would not do: it hides the items
/// of lists, and depends on the culture. Stored files hold this text, so for a given format version it must never change.
/// </summary>
internal sealed class Descriptions
{
    /// <summary>The version of <c>study.json</c> that this release writes.</summary>
    public const int CurrentVersion = 2;

    private const int DeepestNesting = 8;
    private const int LongestCapturedText = 60;

    // Version 1 knew a function, a file and a plain object by name alone.
    private readonly bool isVersion1;

    private Descriptions(int version) => isVersion1 = version == 1;

    public static string Of(object? value, int version = CurrentVersion)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return new Descriptions(version).Describe(value, depth: 0);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    public static bool IsRecord(Type type) => type.GetMethod("<Clone>$") is not null;

    private static bool HasOwnText(Type type)
    {
        Type? author = type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType;
        return author != typeof(object) && author != typeof(ValueType);
    }

    private string? StoredName(MemberInfo member)
    {
        StoredNameAttribute? stored = member.GetCustomAttribute<StoredNameAttribute>(inherit: false);
        return isVersion1 ? stored?.InVersion1 ?? stored?.Name : stored?.Name;
    }

    private string NameOf(MemberInfo member) => StoredName(member) ?? member.Name;

    private string Describe(object? value, int depth) => value switch
    {
        null => "none",
        _ when depth > DeepestNesting => "...",
        string text => text,
        Delegate function when isVersion1 => NameOf(function.Method),
        Delegate function => string.Join(" and ", function.GetInvocationList().Select(part => DescribeFunction(part, depth + 1))),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(item => Describe(item, depth + 1)))}]",
        _ when IsRecord(value.GetType()) => DescribeRecord(value, depth + 1),
        _ when isVersion1 || HasOwnText(value.GetType()) => value.ToString() ?? "",
        _ => DescribePlainObject(value, depth + 1),
    };

    // Defaults are left out, so that a property added in a later release does not change the text that stored files hold.
    private string DescribeRecord(object record, int depth)
    {
        Type type = record.GetType();
        object? defaults = type.GetConstructor(Type.EmptyTypes)?.Invoke(null);
        List<string> changed = [];
        foreach (PropertyInfo property in type.GetProperties().OrderBy(NameOf, StringComparer.Ordinal))
        {
            if (property.SetMethod is null || property.GetIndexParameters().Length > 0)
                continue;
            string text = DescribeProperty(property, record, depth);
            if (defaults is null || text != DescribeProperty(property, defaults, depth))
                changed.Add($"{NameOf(property)} = {text}");
        }

        return $"{NameOf(type)}({string.Join(", ", changed)})";
    }

    private string DescribeProperty(PropertyInfo property, object owner, int depth)
    {
        object? value = property.GetValue(owner);
        if (!isVersion1 && value is string path && property.IsDefined(typeof(StoredByContentAttribute)))
            return Hashes.OfFileOrPath(path);
        return Describe(value, depth);
    }

    private string DescribePlainObject(object plain, int depth)
    {
        string[] settings = [.. PlainObjectSettings.Of(plain).Select(setting => $"{setting.Name} = {Describe(setting.Value, depth)}")];
        return settings.Length == 0 ? $"{plain}" : $"{plain}({string.Join(", ", settings)})";
    }

    private string DescribeFunction(Delegate function, int depth)
    {
        if (StoredName(function.Method) is { } name)
            return $"{name} of {Describe(function.Target, depth)}";

        var code = new FunctionCode(function);
        IEnumerable<string> captured = code.CapturedValues().Select(capture =>
        {
            string text = Describe(capture.Value, depth);
            return $"{capture.Name} = {(text.Length > LongestCapturedText ? Hashes.Short(text) : text)}";
        });
        return $"function {code.Hash}({string.Join(", ", captured)})";
    }
}
