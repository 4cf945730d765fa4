using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Eeg.Models;

/// <summary>
/// Reads a Python pickle as inert data. Where Python would import a name or call it, this only notes that it was asked to,
/// so nothing in a file can run. Tuples are arrays, lists are lists, and integers are <see cref="long"/>.
/// </summary>
internal sealed class PlainPickle
{
    private readonly BinaryReader reader;
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];

    private PlainPickle(BinaryReader reader) => this.reader = reader;

    /// <summary>Reads one pickle of protocol 2 to 5 from a stream that can seek, and leaves the stream just after it.</summary>
    public static object? Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var pickle = new PlainPickle(reader);
        for (char code; (code = (char)reader.ReadByte()) != '.';)
            pickle.Follow(code);
        return pickle.Pop();
    }

    private void Follow(char code)
    {
        switch (code)
        {
            case '\x80': Bytes(1); break; // protocol
            case '\x95': Bytes(8); break; // frame
            case '(': marks.Push(stack.Count); break;
            case 'q': memo[reader.ReadByte()] = stack[^1]; break;
            case 'r': memo[reader.ReadUInt32()] = stack[^1]; break;
            case '\x94': memo[memo.Count] = stack[^1]; break;
            case 'b': Pop(); break; // an object's attributes, of which none is needed
            case 'a': Append(Take(1)); break;
            case 'e': Append(TakeMarked()); break;
            case 's': SetItems(Take(2)); break;
            case 'u': SetItems(TakeMarked()); break;
            default: stack.Add(Value(code)); break;
        }
    }

    private object? Value(char code) => code switch
    {
        'N' => null,
        '\x88' or '\x89' => code == '\x88',
        'K' => (long)reader.ReadByte(),
        'M' => (long)reader.ReadUInt16(),
        'J' => (long)reader.ReadInt32(),
        '\x8a' => long.CreateSaturating(new BigInteger(Bytes(reader.ReadByte()))),
        'G' => BinaryPrimitives.ReadDoubleBigEndian(Bytes(8)),
        'U' or '\x8c' => Encoding.UTF8.GetString(Bytes(reader.ReadByte())),
        'T' or 'X' => Encoding.UTF8.GetString(Bytes(reader.ReadUInt32())),
        ')' => Take(0),
        '\x85' or '\x86' or '\x87' => Take(code - 0x84),
        't' => TakeMarked(),
        ']' => new List<object?>(),
        '}' => new Dictionary<object, object?>(),
        'h' => memo[reader.ReadByte()],
        'j' => memo[reader.ReadUInt32()],
        'c' => new Global($"{Line()}.{Line()}"),
        '\x93' => new Global(string.Join('.', Take(2).Cast<string>())),
        'Q' => new Reference(Pop()),
        'R' or '\x81' when Take(2) is [var callee, object?[] arguments] => Called(callee, arguments),
        _ => throw new FormatException($"Pickle instruction 0x{(int)code:X2} has no place in a state dictionary."),
    };

    // Python 2 passed an OrderedDict its pairs; Python 3 sets them afterwards.
    private static object Called(object? callee, object?[] arguments) => (callee, arguments) switch
    {
        (Global("collections.OrderedDict"), []) => new Dictionary<object, object?>(),
        (Global("collections.OrderedDict"), [List<object?> pairs]) =>
            pairs.Cast<IList<object?>>().ToDictionary(pair => (object)(string)pair[0]!, pair => pair[1]),
        _ => new Call((callee as Global)?.Name ?? "an unnamed function", arguments),
    };

    private void Append(object?[] items) => ((List<object?>)stack[^1]!).AddRange(items);

    private void SetItems(object?[] items)
    {
        foreach (object?[] pair in items.Chunk(2))
            ((Dictionary<object, object?>)stack[^1]!)[pair[0] is string or long ? pair[0]! : new object()] = pair[1];
    }

    private object? Pop() => Take(1)[0];

    private object?[] TakeMarked() => Take(stack.Count - marks.Pop());

    private object?[] Take(int count)
    {
        object?[] items = [.. stack.GetRange(stack.Count - count, count)];
        stack.RemoveRange(stack.Count - count, count);
        return items;
    }

    private byte[] Bytes(long count) =>
        count <= reader.BaseStream.Length - reader.BaseStream.Position ? reader.ReadBytes((int)count) : throw new EndOfStreamException();

    private string Line()
    {
        var line = new StringBuilder();
        for (char letter; (letter = (char)reader.ReadByte()) != '\n';)
            line.Append(letter);
        return line.ToString();
    }

    /// <summary>A name that Python would have imported.</summary>
    public sealed record Global(string Name);

    /// <summary>A call that Python would have made.</summary>
    public sealed record Call(string Name, object?[] Arguments);

    /// <summary>Stands for something stored outside the pickle.</summary>
    public sealed record Reference(object? Id);
}
