using System.Reflection;
using System.Reflection.Emit;

namespace Eeg.Evaluation;

/// <summary>
/// Which fields some code reads, and which it changes. One that it changes is a counter, a log or a cache. Were that taken for a setting,
/// the same study would look new each time.
/// </summary>
internal sealed class FieldUse
{
    private static readonly string[] GrowingMethods = ["Add", "TryAdd", "GetOrAdd", "AddRange", "Enqueue", "Push", "set_Item"];

    private readonly List<FieldInfo> used = [];
    private readonly List<FieldInfo> written = [];
    private readonly List<MethodBase> called = [];

    public FieldUse(IEnumerable<Instruction> code)
    {
        FieldInfo? lastAddressTaken = null;
        foreach (Instruction step in code)
        {
            if (step.Member is MethodBase method)
                called.Add(method);
            if (step.Member is FieldInfo field)
                (step.Code == OpCodes.Stfld ? written : used).Add(field);
            if (step.Code == OpCodes.Ldflda)
                lastAddressTaken = step.Member as FieldInfo;
            if (step.Member?.DeclaringType == typeof(Interlocked) && lastAddressTaken is not null)
                written.Add(lastAddressTaken);
        }
    }

    /// <summary>The compiler wraps the name of a property or of a primary constructor's parameter in angle brackets.</summary>
    public static string SourceName(FieldInfo field) =>
        field.Name.StartsWith('<') ? field.Name[1..field.Name.IndexOf('>', StringComparison.Ordinal)] : field.Name;

    public bool Reads(FieldInfo field) => used.Exists(field.HasSameMetadataDefinitionAs);

    public bool Changes(FieldInfo field) => written.Exists(field.HasSameMetadataDefinitionAs) || called.Exists(method =>
        (method.DeclaringType == field.DeclaringType && method.Name == $"set_{SourceName(field)}")
        || (method.DeclaringType == field.FieldType && GrowingMethods.Contains(method.Name)));
}
