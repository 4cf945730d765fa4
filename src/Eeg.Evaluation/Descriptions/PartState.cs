using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace Eeg.Evaluation;

/// <summary>
/// The fields of a user's part that can decide what it does: all but those that using it changes. Were a counter, a cache or a scratch
/// buffer taken for a setting, the same study would look new each time.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimming.OwnParts)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimming.OwnParts)]
internal static class PartState
{
    private const BindingFlags OwnMembers =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly string[] OurLibraries =
        ["Eeg.Signal", "Eeg.Data", "Eeg.Connectivity", "Eeg.Imaging", "Eeg.Models", "Eeg.Models.Onnx", "Eeg.Evaluation", "Eeg.Emotion"];

    public static bool IsOurs(Type type) => OurLibraries.Contains(type.Assembly.GetName().Name);

    public static bool IsOfAUser(Type type) => !IsOurs(type) && !IsOfTheFramework(type);

    public static IEnumerable<(string Name, object? Value)> Of(object part)
    {
        Type[] lineage = [.. PlainObjectSettings.Lineage(part.GetType()).Where(IsOfAUser)];
        IEnumerable<MethodInfo> methods = lineage.SelectMany(WithNestedTypes).SelectMany(type => type.GetMethods(OwnMembers));
        var inUse = new FieldUse(methods.Where(method => !Configures(method)).SelectMany(Instruction.AllOf));
        Instruction[] construction = [.. lineage.SelectMany(type => type.GetConstructors(OwnMembers)).SelectMany(Instruction.AllOf)];
        var state =
            from field in lineage.SelectMany(type => type.GetFields(OwnMembers))
            let value = field.GetValue(part)
            where !inUse.Changes(field) && !IsALock(value) && !StartsBlank(field, construction)
            select (Name: FieldUse.SourceName(field), Value: value);
        return state.OrderBy(entry => entry.Name, StringComparer.Ordinal);
    }

    /// <summary>Whether a value is the same in every run and can be read whole, as a handle, a clock or a generator cannot.</summary>
    public static bool CanBeRead(object? value) => value switch
    {
        nint or nuint or IQueryable => false,
        null or string or Delegate or IIdentifiable or IFormattable or Type or Array or ICollection => true,
        IEnumerable => value.GetType().GetInterface(typeof(IReadOnlyCollection<>).Name) is not null,
        _ => value.GetType().IsValueType || !IsOfTheFramework(value.GetType()),
    };

    private static bool IsOfTheFramework(Type type) => type.Namespace?.Split('.')[0] is "System" or "Microsoft";

    private static bool IsALock(object? value) =>
        value?.GetType() is { } type && (type == typeof(object) || type.Namespace == "System.Threading");

    // An iterator's code lies in a class of its own.
    private static IEnumerable<Type> WithNestedTypes(Type type) =>
        [type, .. type.GetNestedTypes(BindingFlags.NonPublic).Where(Instruction.IsMadeByCompiler)];

    // A study calls a part through interfaces, so what only callers can reach sets it up: a setter, or a fluent method.
    private static bool Configures(MethodInfo method) =>
        method.Name.StartsWith("set_", StringComparison.Ordinal)
        || (method is { IsPublic: true, IsVirtual: false, IsSpecialName: false } && method.GetParameters().Length > 0
            && (method.ReturnType == typeof(void) || method.ReturnType == method.DeclaringType));

    // An array that construction makes, and puts nothing in, is a scratch buffer.
    private static bool StartsBlank(FieldInfo field, Instruction[] construction)
    {
        bool IsOfField(Instruction step) => step.Member is FieldInfo used && used.HasSameMetadataDefinitionAs(field);

        (Instruction First, Instruction Second)[] pairs = [.. construction.Zip(construction.Skip(1))];
        bool isMadeBlank = pairs.Any(steps => steps.First.Code == OpCodes.Newarr && IsOfField(steps.Second));
        bool isFilled = construction.Any(step => step.Code == OpCodes.Ldfld && IsOfField(step));
        return isMadeBlank && !isFilled && !PlainObjectSettings.CanBeSetByCallers(field);
    }
}
