using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;

namespace Eeg.Data;

/// <summary>
/// Reads a pickle of protocol 1 to 5 as data. Its stack holds only numbers, strings, lists, dictionaries and what
/// <see cref="PickleObjects"/> describes; nothing that the file names is ever looked up or called.
/// </summary>
internal sealed class PickleReader(FileSource file)
{
    private readonly ByteReader reader = new(file, 0);
    private readonly PickleObjects objects = new(file);
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];

    // Protocol 1 has no signature: it opens with a dictionary or with NumPy's name.
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head is [0x80, >= 2 and <= 5, ..] or [(byte)'}', (byte)'q', ..] || head.StartsWith("cnumpy"u8);

    /// <summary>The entries of a pickled dictionary, or a lone array under the name <c>array</c>.</summary>
    public static MatStruct Read(FileSource file) => new PickleReader(file).Run();

    private MatStruct Run()
    {
        for (int code, steps = 0; (code = reader.Byte()) != '.'; steps++)
        {
            Limits.Check(file.Path, steps, Limits.Items, "pickle instructions");
            if (!PushValue(code))
                Combine(code);
        }

        return objects.Variables(Pop());
    }

    private bool PushValue(int code)
    {
        object? value = code switch
        {
            'N' => null,
            0x88 => 1L,
            0x89 => 0L,
            'K' => reader.Unsigned(1),
            'M' => reader.Unsigned(2),
            'J' => (long)(int)reader.UInt32(),
            'I' or 'L' => long.TryParse(reader.Until('\n').TrimEnd('L'), CultureInfo.InvariantCulture, out long whole) ? whole : null,
            0x8A => reader.Bytes(reader.Byte()) is { Length: <= 8 } bytes ? (long)new BigInteger(bytes) : null,
            'G' => BinaryPrimitives.ReadDoubleBigEndian(reader.Bytes(8)),
            'U' or 'C' => Text(1, isUtf8: false),
            'T' or 'B' => Text(4, isUtf8: false),
            0x8E or 0x96 => Text(8, isUtf8: false),
            0x8C => Text(1, isUtf8: true),
            'X' => Text(4, isUtf8: true),
            0x8D => Text(8, isUtf8: true),
            ')' or ']' or 0x8F => new List<object?>(),
            '}' => new Dictionary<string, object?>(),
            't' or 'l' or 0x91 => PopToMark(),
            0x85 or 0x86 or 0x87 => Pop(code - 0x84),
            'c' => objects.Global(reader.Until('\n'), reader.Until('\n')),
            'i' => throw objects.Refused($"{reader.Until('\n')}.{reader.Until('\n')}"),
            0x93 when Pop(2) is var names => objects.Global(objects.TextOf(names[0]), objects.TextOf(names[1])),
            'R' when Pop(2) is var call => objects.Reduce(call[0], As<List<object?>>(call[1])),
            'h' or 'j' => memo.TryGetValue(reader.Unsigned(code == 'h' ? 1 : 4), out object? kept) ? kept : throw Malformed(),
            '2' => Peek(),
            _ => this,
        };
        if (value != this)
            stack.Add(value);
        return value != this;
    }

    private void Combine(int code)
    {
        switch (code)
        {
            case 0x80 or 0x95: // The protocol and frame lengths change nothing.
                reader.Skip(code == 0x80 ? 1 : 8);
                break;
            case '(':
                marks.Push(stack.Count);
                break;
            case '0' or '1':
                _ = code == '0' ? Pop(1) : PopToMark();
                break;
            case 'q' or 'r' or 0x94:
                memo[code == 0x94 ? memo.Count : reader.Unsigned(code == 'q' ? 1 : 4)] = Peek();
                break;
            case 'a' or 'e' or 0x90:
                List<object?> items = code == 'a' ? Pop(1) : PopToMark();
                As<List<object?>>(Peek()).AddRange(items);
                break;
            case 's' or 'u':
                foreach (object?[] pair in (code == 's' ? Pop(2) : PopToMark()).Chunk(2))
                    As<Dictionary<string, object?>>(Peek())[objects.TextOf(pair[0])] = pair.Length == 2 ? pair[1] : throw Malformed();
                break;
            case 'b':
                object? state = Pop();
                objects.Build(Peek(), As<List<object?>>(state));
                break;
            default:
                throw new EegFormatException(file.Path,
                    Invariant($"pickle instruction 0x{code:X2} is not one that builds plain data. ")
                    + "Pickle a dictionary of NumPy arrays, with protocol 1 to 5.");
        }
    }

    private PickleObjects.Text Text(int lengthSize, bool isUtf8)
    {
        long length = reader.Unsigned(lengthSize);
        return new(reader.Skip(length).Position - length, length, isUtf8);
    }

    private object? Peek() => stack.Count > 0 ? stack[^1] : throw Malformed();

    private object? Pop() => Pop(1)[0];

    private List<object?> PopToMark() => Pop(marks.TryPop(out int mark) ? stack.Count - mark : -1);

    private List<object?> Pop(int count)
    {
        List<object?> items = count >= 0 && count <= stack.Count ? stack[^count..] : throw Malformed();
        stack.RemoveRange(stack.Count - count, count);
        return items;
    }

    private T As<T>(object? value) => value is T wanted ? wanted : throw Malformed();

    private EegFormatException Malformed() => file.Damaged(Invariant($"its pickle instructions make no sense at byte {reader.Position}"));
}
