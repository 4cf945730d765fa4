namespace Eeg.Models;

/// <summary>
/// A pickle that <c>torch.save</c> wrote. Where Python would import a name or call it, this only notes that it was asked to,
/// and <see cref="PthFile"/> looks for tensors among the notes.
/// </summary>
internal sealed class TorchPickle : PickleReader
{
    private TorchPickle(Stream stream)
        : base(stream)
    {
    }

    /// <summary>Reads one pickle from a stream that can seek, and leaves the stream just after it.</summary>
    public static object? Read(Stream stream) => new TorchPickle(stream).Load();

    protected override object Global(string module, string name) => new Import($"{module}.{name}");

    // Python 2 passed an OrderedDict its pairs; Python 3 sets them afterwards.
    protected override object? Reduce(object? callable, List<object?> arguments) => (callable, arguments) switch
    {
        (Import("collections.OrderedDict"), []) => new Dictionary<string, object?>(),
        (Import("collections.OrderedDict"), [List<object?> pairs]) =>
            pairs.Select(As<List<object?>>).ToDictionary(pair => As<PickleString>(pair[0]).Text, pair => pair[1]),
        (Import function, _) => new Call(function.Name, arguments),
        _ => new Call("an unnamed function", arguments),
    };

    protected override object? NewObject(object? type, List<object?> arguments) => Reduce(type, arguments);

    protected override void Build(object? target, object? state)
    {
        // The state is an object's attributes, of which none is needed.
    }

    protected override object? PersistentId(object? id) => new Reference(id);

    protected override Exception Unsupported(PickleOpcode opcode) =>
        new FormatException($"Pickle instruction 0x{(int)opcode:X2} has no place in a state dictionary.");

    /// <summary>A name that Python would have imported.</summary>
    public sealed record Import(string Name);

    /// <summary>A call that Python would have made.</summary>
    public sealed record Call(string Name, List<object?> Arguments);

    /// <summary>Stands for something stored outside the pickle.</summary>
    public sealed record Reference(object? Id);
}
