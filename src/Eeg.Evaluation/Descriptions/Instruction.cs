using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace Eeg.Evaluation;

/// <summary>One step of a compiled method, with the member that it uses or the constant that it loads.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Trimming.OwnParts)]
internal readonly record struct Instruction(OpCode Code, MemberInfo? Member, string? Constant)
{
    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<short, OpCode> CodesByValue =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static bool IsMadeByCompiler(MemberInfo? member) => member is not null && member.Name.Contains('<', StringComparison.Ordinal);

    /// <summary>The steps of a method, and then those of the lambdas and local functions within it.</summary>
    public static List<Instruction> AllOf(MethodBase method)
    {
        List<Instruction> all = [];
        List<MethodBase> methods = [method];
        for (int next = 0; next < methods.Count; next++)
        {
            List<Instruction> own = Decode(methods[next]);
            all.AddRange(own);
            MethodBase[] inner = [.. own.Select(step => step.Member).OfType<MethodBase>().Where(IsMadeByCompiler).Except(methods)];
            methods.AddRange(inner);
        }

        return all;
    }

    private static List<Instruction> Decode(MethodBase method)
    {
        // A compiled expression has no type around it, and no instructions to ask for.
        ReadOnlySpan<byte> rest = method.DeclaringType is null ? null : method.GetMethodBody()?.GetILAsByteArray();
        List<Instruction> steps = [];
        while (!rest.IsEmpty)
        {
            OpCode code = CodesByValue[rest[0] == TwoBytePrefix ? BinaryPrimitives.ReadInt16BigEndian(rest) : rest[0]];
            rest = rest[code.Size..];
            int size = OperandSize(code, rest);
            steps.Add(Resolve(method, code, rest[..size]));
            rest = rest[size..];
        }

        return steps;
    }

    private static int OperandSize(OpCode code, ReadOnlySpan<byte> rest) => code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 * (1 + BinaryPrimitives.ReadInt32LittleEndian(rest)),
        _ => 4,
    };

    private static Instruction Resolve(MethodBase method, OpCode code, ReadOnlySpan<byte> operand)
    {
        switch (code.OperandType)
        {
            case OperandType.InlineString:
                return new Instruction(code, null, method.Module.ResolveString(BinaryPrimitives.ReadInt32LittleEndian(operand)));
            case OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok:
                int token = BinaryPrimitives.ReadInt32LittleEndian(operand);
                Type[] typeArguments = method.DeclaringType!.GetGenericArguments();
                Type[]? methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
                return new Instruction(code, method.Module.ResolveMember(token, typeArguments, methodArguments), null);
            case OperandType.ShortInlineI or OperandType.InlineI or OperandType.InlineI8 or OperandType.ShortInlineR or OperandType.InlineR:
                return new Instruction(code, null, Convert.ToHexString(operand));
            default:
                return new Instruction(code, null, null);
        }
    }
}
