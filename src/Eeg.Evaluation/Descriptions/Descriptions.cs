using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Eeg.Evaluation;

/// <summary>
/// An object's settings as text, by which a stored study knows it again. A record's own <c>ToString</c> would not do: it hides the items
/// of lists, and depends on the culture. Stored files hold this text, so for a given format version it must never change.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimming.OwnParts)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimming.OwnParts)]
internal sealed class Descriptions
{
    /// <summary>The version of <c>study.json</c> that this release writes.</summary>
    public const int CurrentVersion = 3;

    private const int DeepestNesting = 8;
    private const int LongestCapturedText = 60;

    private readonly int version;
    private readonly SortedSet<string> unseen = new(StringComparer.Ordinal);
    private readonly HashSet<object> enclosing = new(ReferenceEqualityComparer.Instance);

    private Descriptions(int version) => this.version = version;

    // Version 1 knew a function, a file and a plain object by name alone.
    private bool IsVersion1 => version == 1;

    // Version 2 knew nothing of a record's get-only properties, or of a part's arrays and objects.
    private bool ReadsAllState => version > 2;

    public static string Of(object? value, int version = CurrentVersion) => new Descriptions(version).DescribeInvariantly(value);

    /// <summary>The fields of users' parts within a value that its description has to leave out.</summary>
    public static IReadOnlyCollection<string> UnseenIn(object value)
    {
        var descriptions = new Descriptions(CurrentVersion);
        descriptions.DescribeInvariantly(value);
        return descriptions.unseen;
    }

    public static bool IsRecord(Type type) => type.GetMethod("<Clone>$") is not null;

    private static bool HasOwnText(Type type)
    {
        Type? author = type.GetMethod(nameof(ToString), Type.EmptyTypes)?.DeclaringType;
        return author != typeof(object) && author != typeof(ValueType);
    }

    private static IEnumerable<object?> ItemsOf(ITuple tuple) => Enumerable.Range(0, tuple.Length).Select(place => tuple[place]);

    // The text of these says nothing of the items that they hold.
    private static object? ContentsOf(object value)
    {
        Type? kind = value.GetType().IsGenericType ? value.GetType().GetGenericTypeDefinition() : null;
        object? Call(string member) => value.GetType().GetMethod(member, Type.EmptyTypes)!.Invoke(value, null);
        if (kind == typeof(KeyValuePair<,>))
            return new[] { Call("get_Key"), Call("get_Value") };
        return kind == typeof(Memory<>) || kind == typeof(ReadOnlyMemory<>) ? Call("ToArray") : null;
    }

    private static string Abridged(string text) => text.Length > LongestCapturedText ? Hashes.Short(text) : text;

    private string DescribeInvariantly(object? value)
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

    private string? StoredName(MemberInfo member)
    {
        StoredNameAttribute? stored = member.GetCustomAttribute<StoredNameAttribute>(inherit: false);
        return IsVersion1 ? stored?.InVersion1 ?? stored?.Name : stored?.Name;
    }

    private string NameOf(MemberInfo member) => StoredName(member) ?? member.Name;

    private string Describe(object? value, int depth) => value switch
    {
        null => "none",
        _ when depth > DeepestNesting => "...",
        string text => text,
        IIdentifiable part when ReadsAllState => $"{part.GetType().Name}({part.Identity})",
        IWrapsParts wrapper => DescribeWrapper(wrapper, depth + 1),
        ITuple tuple when ReadsAllState => $"({string.Join(", ", ItemsOf(tuple).Select(item => Describe(item, depth + 1)))})",
        _ when ReadsAllState && ContentsOf(value) is { } contents => Describe(contents, depth),
        Delegate function when IsVersion1 => NameOf(function.Method),
        Delegate function => string.Join(" and ", function.GetInvocationList().Select(part => DescribeFunction(part, depth + 1))),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(item => Describe(item, depth + 1)))}]",
        _ when IsRecord(value.GetType()) => DescribeRecord(value, depth + 1),
        _ when IsVersion1 || HasOwnText(value.GetType()) => value.ToString() ?? "",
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

        if (ReadsAllState)
            changed.AddRange(DescribeState(record, depth, isListed: name => type.GetProperty(name)?.SetMethod is not null));
        return $"{NameOf(type)}({string.Join(", ", changed)})";
    }

    private string DescribeProperty(PropertyInfo property, object owner, int depth)
    {
        object? value = property.GetValue(owner);
        if (!IsVersion1 && value is string path && property.IsDefined(typeof(StoredByContentAttribute)))
            return Hashes.OfFileOrPath(path);
        return Describe(value, depth);
    }

    private string DescribePlainObject(object plain, int depth)
    {
        string[] settings = ReadsAllState && PartState.IsOfAUser(plain.GetType())
            ? [.. DescribeState(plain, depth, isListed: _ => false)]
            : [.. PlainObjectSettings.Of(plain).Select(setting => $"{setting.Name} = {Describe(setting.Value, depth)}")];
        return settings.Length == 0 ? $"{plain}" : $"{plain}({string.Join(", ", settings)})";
    }

    private List<string> DescribeState(object part, int depth, Func<string, bool> isListed)
    {
        // A part may refer back to one that holds it.
        if (!enclosing.Add(part))
            return [];

        List<string> state = [];
        foreach (var (name, value) in PartState.Of(part).Where(field => field.Value is not null && !isListed(field.Name)))
        {
            if (!PartState.CanBeRead(value))
                unseen.Add($"{name} of {part.GetType().Name}");
            else if (value is IEnumerable and not string || ContentsOf(value!) is not null)
                state.Add($"{name} = {Abridged(Describe(value, depth))}");
            else
                state.Add($"{name} = {Describe(value, depth)}");
        }

        enclosing.Remove(part);
        return state;
    }

    private string DescribeWrapper(IWrapsParts wrapper, int depth)
    {
        // The text is the wrapper's own. Going through what it wraps only finds what cannot be seen.
        if (ReadsAllState)
            Describe(wrapper.Wrapped, depth);

        // Release 0.2.0 gave these in version 2 for either version.
        return wrapper.TextIn(Math.Max(version, 2));
    }

    private string DescribeFunction(Delegate function, int depth)
    {
        if (StoredName(function.Method) is { } name)
            return $"{name} of {Describe(function.Target, depth)}";

        var code = new FunctionCode(function);
        var captured = code.CapturedValues().Select(capture => $"{capture.Name} = {Abridged(Describe(capture.Value, depth))}");
        return $"function {code.Hash}({string.Join(", ", captured)})";
    }
}
