namespace Eeg.Data;

/// <summary>One struct, or the variables of a file, which are parsed when first asked for.</summary>
internal sealed class MatStruct(string[] names, Func<int, MatValue> parse) : MatValue
{
    private readonly MatValue?[] values = new MatValue?[names.Length];

    public string[] Names => names;

    public IEnumerable<(string Name, MatValue Value)> Fields => names.Select((name, index) => (name, At(index)));

    public override MatValue? this[string name]
    {
        get
        {
            int index = Array.IndexOf(names, name);
            return index < 0 ? null : At(index);
        }
    }

    public static MatStruct Of(string name, MatValue value) => Of([name], [value]);

    public static MatStruct Of(string[] names, MatValue[] values) => new(names, index => values[index]);

    /// <summary>One struct, or an array of them, from each element's fields in turn.</summary>
    public static MatValue From(int[] shape, string[] names, MatValue[] fields)
    {
        if (fields.Length == names.Length)
            return Of(names, fields);

        MatValue[] elements = [.. fields.Chunk(names.Length).Select(element => Of(names, element))];
        return new MatCell(shape, elements);
    }

    /// <summary>The structs of an array, which may have only one.</summary>
    public static MatStruct[] Elements(MatValue? value) => value switch
    {
        MatCell cell => [.. cell.Items.OfType<MatStruct>()],
        MatStruct one => [one],
        _ => [],
    };

    private MatValue At(int index) => values[index] ??= parse(index);
}
