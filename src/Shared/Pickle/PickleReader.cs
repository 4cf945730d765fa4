namespace Eeg.Shared;

/// <summary>
/// Reads a Python pickle of protocol 1 to 5 as inert data. Where Python would import a name or call it, a subclass says what data that
/// stands for, so nothing in a file can run.
/// </summary>
/// <remarks>
/// Integers and booleans become <see cref="long"/>, floats <see cref="double"/>, and text and bytes <see cref="PickleString"/>.
/// Tuples, lists and sets all become a <c>List&lt;object?&gt;</c>, and dictionaries a <c>Dictionary&lt;string, object?&gt;</c>.
/// </remarks>
internal abstract class PickleReader(Stream stream)
{
    private readonly PickleInput input = new(stream);
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];

    /// <summary>A value as a name or a dictionary's key; empty unless it is a short string or an integer.</summary>
    protected static string NameOf(object? value) => value switch
    {
        PickleString text => text.Text,
        long number => Invariant($"{number}"),
        _ => "",
    };

    /// <summary>Reads one pickle, and leaves the stream just after it.</summary>
    /// <exception cref="FormatException">It is cut short or damaged. The message says what was found.</exception>
    /// <exception cref="InvalidDataException">It passes one of the <see cref="PickleLimits"/>.</exception>
    protected object? Load()
    {
        for (int instructions = 0; ; instructions++)
        {
            var opcode = (PickleOpcode)input.ReadByte();
            if (opcode == PickleOpcode.Stop)
                return Pop();

            PickleLimits.Check(instructions, PickleLimits.Instructions, "pickle instructions");
            Follow(opcode);
        }
    }

    /// <summary>What stands for a name that Python would import.</summary>
    protected abstract object Global(string module, string name);

    /// <summary>What stands for the result of a call.</summary>
    protected abstract object? Reduce(object? callable, List<object?> arguments);

    /// <summary>What stands for a new instance of a class.</summary>
    protected abstract object? NewObject(object? type, List<object?> arguments);

    /// <summary>Gives an object the state that was pickled with it.</summary>
    protected abstract void Build(object? target, object? state);

    /// <summary>What stands for something stored outside the pickle.</summary>
    protected abstract object? PersistentId(object? id);

    /// <summary>The error for an instruction that has no place in this kind of file.</summary>
    protected abstract Exception Unsupported(PickleOpcode opcode);

    protected T As<T>(object? value)
    {
        if (value is not T wanted)
            throw Malformed();
        return wanted;
    }

    private void Follow(PickleOpcode opcode)
    {
        switch (opcode)
        {
            // Neither the protocol's number nor a frame's length changes how the rest is read.
            case PickleOpcode.Proto:
                input.Skip(1);
                break;
            case PickleOpcode.Frame:
                input.Skip(sizeof(long));
                break;

            case PickleOpcode.Mark:
                marks.Push(stack.Count);
                PickleLimits.Check(marks.Count, PickleLimits.Nesting, "levels of nesting");
                break;
            case PickleOpcode.Pop:
                Pop();
                break;
            case PickleOpcode.PopMark:
                PopToMark();
                break;

            case PickleOpcode.BinPut:
                Remember(input.ReadUnsigned(1));
                break;
            case PickleOpcode.LongBinPut:
                Remember(input.ReadUnsigned(4));
                break;
            case PickleOpcode.Memoize:
                Remember(memo.Count);
                break;

            case PickleOpcode.Append:
                Append(Pop(1));
                break;
            case PickleOpcode.Appends or PickleOpcode.AddItems:
                Append(PopToMark());
                break;
            case PickleOpcode.SetItem:
                SetItems(Pop(2));
                break;
            case PickleOpcode.SetItems:
                SetItems(PopToMark());
                break;
            case PickleOpcode.Build:
                object? state = Pop();
                Build(Peek(), state);
                break;

            // Python 2's old-style classes are never read. The name comes first, so that a subclass can refuse the class by name.
            case PickleOpcode.Inst:
                ReadGlobal();
                throw Unsupported(opcode);

            default:
                object? value = MakeValue(opcode);
                stack.Add(value);
                break;
        }
    }

    private object? MakeValue(PickleOpcode opcode) => opcode switch
    {
        PickleOpcode.None => null,
        PickleOpcode.NewTrue => 1L,
        PickleOpcode.NewFalse => 0L,
        PickleOpcode.BinInt1 => input.ReadUnsigned(1),
        PickleOpcode.BinInt2 => input.ReadUnsigned(2),
        PickleOpcode.BinInt => input.ReadInt32(),
        PickleOpcode.Int or PickleOpcode.Long => input.ReadDecimalInteger(),
        PickleOpcode.Long1 => input.ReadSizedInteger(),
        PickleOpcode.BinFloat => input.ReadDouble(),

        PickleOpcode.ShortBinString or PickleOpcode.ShortBinBytes => input.ReadString(lengthSize: 1, isUtf8: false),
        PickleOpcode.BinString or PickleOpcode.BinBytes => input.ReadString(lengthSize: 4, isUtf8: false),
        PickleOpcode.BinBytes8 or PickleOpcode.ByteArray8 => input.ReadString(lengthSize: 8, isUtf8: false),
        PickleOpcode.ShortBinUnicode => input.ReadString(lengthSize: 1, isUtf8: true),
        PickleOpcode.BinUnicode => input.ReadString(lengthSize: 4, isUtf8: true),
        PickleOpcode.BinUnicode8 => input.ReadString(lengthSize: 8, isUtf8: true),

        PickleOpcode.EmptyTuple or PickleOpcode.EmptyList or PickleOpcode.EmptySet => new List<object?>(),
        PickleOpcode.EmptyDict => new Dictionary<string, object?>(),
        PickleOpcode.Tuple or PickleOpcode.List or PickleOpcode.FrozenSet => PopToMark(),
        PickleOpcode.Tuple1 => Pop(1),
        PickleOpcode.Tuple2 => Pop(2),
        PickleOpcode.Tuple3 => Pop(3),

        PickleOpcode.Dup => Peek(),
        PickleOpcode.BinGet => Recall(input.ReadUnsigned(1)),
        PickleOpcode.LongBinGet => Recall(input.ReadUnsigned(4)),

        PickleOpcode.Global => ReadGlobal(),
        PickleOpcode.StackGlobal => PopGlobal(),
        PickleOpcode.Reduce or PickleOpcode.NewObj => PopCall(opcode),
        PickleOpcode.BinPersId => PersistentId(Pop()),
        _ => throw Unsupported(opcode),
    };

    private object ReadGlobal()
    {
        string module = input.ReadLine();
        string name = input.ReadLine();
        return Global(module, name);
    }

    private object PopGlobal()
    {
        string name = NameOf(Pop());
        string module = NameOf(Pop());
        return Global(module, name);
    }

    private object? PopCall(PickleOpcode opcode)
    {
        List<object?> arguments = As<List<object?>>(Pop());
        object? callable = Pop();
        return opcode == PickleOpcode.Reduce ? Reduce(callable, arguments) : NewObject(callable, arguments);
    }

    private void Append(List<object?> items) => As<List<object?>>(Peek()).AddRange(items);

    private void SetItems(List<object?> keysAndValues)
    {
        if (keysAndValues.Count % 2 != 0)
            throw Malformed();

        var dictionary = As<Dictionary<string, object?>>(Peek());
        for (int index = 0; index < keysAndValues.Count; index += 2)
            dictionary[NameOf(keysAndValues[index])] = keysAndValues[index + 1];
    }

    private void Remember(long key) => memo[key] = Peek();

    private object? Recall(long key)
    {
        if (!memo.TryGetValue(key, out object? value))
            throw Malformed();
        return value;
    }

    private object? Peek()
    {
        if (stack.Count == 0)
            throw Malformed();
        return stack[^1];
    }

    private object? Pop()
    {
        object? top = Peek();
        stack.RemoveAt(stack.Count - 1);
        return top;
    }

    /// <summary>The topmost values, in the order in which they were pushed.</summary>
    private List<object?> Pop(int count)
    {
        if (count < 0 || count > stack.Count)
            throw Malformed();

        List<object?> items = stack[^count..];
        stack.RemoveRange(stack.Count - count, count);
        return items;
    }

    private List<object?> PopToMark()
    {
        if (!marks.TryPop(out int mark))
            throw Malformed();
        return Pop(stack.Count - mark);
    }

    private FormatException Malformed() => new(Invariant($"its pickle instructions make no sense at byte {input.Position}"));
}
