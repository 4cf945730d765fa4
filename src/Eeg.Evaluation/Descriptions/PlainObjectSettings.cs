using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Eeg.Evaluation;

/// <summary>
/// The settings of an object that is no record and has no text of its own: what callers can set, and the plain values that it was built
/// with, unless its own methods change them. Version 2 knew users' parts by no more, so this must not change.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimming.OwnParts)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimming.OwnParts)]
internal static class PlainObjectSettings
{
    private const BindingFlags OwnInstanceMembers =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static IEnumerable<(string Name, object? Value)> Of(object plain)
    {
        Type type = plain.GetType();
        IEnumerable<MethodInfo> methods = Lineage(type).SelectMany(each => each.GetMethods(OwnInstanceMembers));
        var use = new FieldUse(methods.Where(method => !method.IsSpecialName).SelectMany(Instruction.AllOf));
        return FieldsOf(type)
            .Where(field => !use.Changes(field))
            .Where(field => CanBeSetByCallers(field) || (IsSetOnce(field) && IsPlainValue(field.GetValue(plain))))
            .Select(field => (Name: FieldUse.SourceName(field), Value: field.GetValue(plain)))
            .OrderBy(setting => setting.Name, StringComparer.Ordinal);
    }

    /// <summary>Every instance field, with the private ones of base classes.</summary>
    public static IEnumerable<FieldInfo> FieldsOf(Type type) => Lineage(type).SelectMany(each => each.GetFields(OwnInstanceMembers));

    public static IEnumerable<Type> Lineage(Type? type) => type is null || type == typeof(object) ? [] : [type, .. Lineage(type.BaseType)];

    public static bool CanBeSetByCallers(FieldInfo field) =>
        field.IsPublic || field.DeclaringType!.GetProperty(FieldUse.SourceName(field), OwnInstanceMembers)?.SetMethod is { IsPublic: true };

    // The field of a primary constructor's parameter is never marked read-only.
    private static bool IsSetOnce(FieldInfo field) => field.IsInitOnly || field.Name.EndsWith(">P", StringComparison.Ordinal);

    private static bool IsPlainValue(object? value) => value switch
    {
        null or nint or nuint => false,
        string or decimal or Enum or Band or Delegate or IFeature or ILearner or IStep => true,
        _ => value.GetType().IsPrimitive || Descriptions.IsRecord(value.GetType()),
    };
}
