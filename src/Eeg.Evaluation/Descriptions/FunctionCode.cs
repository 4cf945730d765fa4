using System.Reflection;
using System.Reflection.Emit;

namespace Eeg.Evaluation;

/// <summary>
/// What a delegate does and which values it captured. The name that the compiler gives a lambda tells neither, and changes when the code
/// around it moves. Its closure also holds what other lambdas of the scope captured, so only those fields count that this one reads.
/// </summary>
internal sealed class FunctionCode
{
    // Debug and release builds of one lambda differ mostly in these.
    private static readonly string[] Housekeeping = ["nop", "ldloc", "ldloca", "stloc", "ldarg", "br", "dup", "pop", "ret"];

    private readonly Delegate function;
    private readonly List<Instruction> code;
    private readonly FieldUse fields;

    public FunctionCode(Delegate function)
    {
        this.function = function;
        code = Instruction.AllOf(function.Method);
        fields = new FieldUse(code);
    }

    /// <summary>Changes with its calls, constants and arithmetic, but not with the code of the methods that it calls.</summary>
    public string Hash => code.Count == 0 ? function.Method.Name : Hashes.Short(code.Select(Meaning).OfType<string>());

    public IEnumerable<(string Name, object? Value)> CapturedValues() =>
        CapturedFrom(function.Target).OrderBy(capture => capture.Name, StringComparer.Ordinal);

    private static string? Meaning(Instruction step)
    {
        if (step.Member is not { } member)
            return Housekeeping.Contains(step.Code.Name!.Split('.')[0]) ? null : $"{step.Code.Name} {step.Constant}";

        // The compiler keeps the constants of an array in a field that it names by their hash.
        if (step.Code == OpCodes.Ldtoken && member is FieldInfo)
            return member.Name;
        bool isPlumbing = Instruction.IsMadeByCompiler(member) || Instruction.IsMadeByCompiler(member.DeclaringType);
        return isPlumbing ? null : $"{member.DeclaringType?.Name}.{member.Name}";
    }

    private IEnumerable<(string Name, object? Value)> CapturedFrom(object? holder)
    {
        if (holder is null)
            yield break;
        if (!Instruction.IsMadeByCompiler(holder.GetType()))
            yield return ("this", holder);

        foreach (FieldInfo field in PlainObjectSettings.FieldsOf(holder.GetType()))
        {
            if (!fields.Reads(field) || fields.Changes(field))
                continue;

            // Such a field leads to the closure of an outer scope, or to the object whose method made the lambda.
            bool leadsOutwards = field.Name.Contains("<>", StringComparison.Ordinal);
            object? value = field.GetValue(holder);
            foreach (var capture in leadsOutwards ? CapturedFrom(value) : [(FieldUse.SourceName(field), value)])
                yield return capture;
        }
    }
}
