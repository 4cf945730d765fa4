namespace Eeg.Data;

/// <summary>
/// Version 7.3: MATLAB's conventions on top of HDF5. Shapes are stored reversed, and cells hold the addresses of their items.
/// </summary>
internal sealed class Mat73Reader(FileSource source)
{
    private const string ClassAttribute = "MATLAB_class";

    private readonly Hdf5File file = new(source);
    private long itemsRead;

    public MatStruct Read()
    {
        // MATLAB keeps the contents of cells and objects in groups such as #refs#, which are no variables.
        (string Name, long Address)[] links = [.. file.Links(ObjectAt(file.Root)).Where(link => !link.Name.StartsWith('#'))];
        return new MatStruct([.. links.Select(link => link.Name)], index => Read(ObjectAt(links[index].Address), depth: 0));
    }

    // In an array of structs each field is a list of references with no class of its own.
    private static bool IsFieldOfArray(Hdf5Object field) => field.HoldsReferences && field.Attribute(ClassAttribute) is null;

    private Hdf5Object ObjectAt(long address) => new(file, address);

    private MatValue Read(Hdf5Object item, int depth)
    {
        Limits.Check(source.Path, depth, Limits.Nesting, "levels of nesting");

        // Addresses can repeat, so without a bound a small file could describe a vast tree.
        itemsRead++;
        Limits.Check(source.Path, itemsRead, Math.Min(Limits.Items, source.Length), "cells and fields");

        string? matlabClass = item.Attribute(ClassAttribute);
        if (item.IsGroup)
            return matlabClass is null or "struct" ? ReadStruct(item, depth) : MatSkipped.Value;
        if (item.Attribute("MATLAB_object_decode") is not null || Hdf5Dataset.Read(file, item) is not { } array)
            return MatSkipped.Value;
        if (item.Attribute("MATLAB_empty") is not null)
            return ReadEmpty(array, matlabClass);
        if (item.HoldsReferences)
            return new MatCell(array.Transposed.Shape, Follow(array, depth));
        if (matlabClass == "char")
            return MatText.FromColumns(new string(array.Read<char>()), array.Shape.LastOrDefault());
        return new MatNumbers(array.Transposed, matlabClass ?? "double");
    }

    // An empty array stores its shape in place of values.
    private MatValue ReadEmpty(StoredArray sizes, string? matlabClass)
    {
        int[] stated = sizes.Count <= Limits.Nesting ? StoredArray.ShapeOf(source.Path, sizes.Read<long>()) : [];
        int[] shape = stated.Contains(0) ? stated : [0, 0];
        return matlabClass switch
        {
            "char" => new MatText([]),
            "cell" or "struct" => new MatCell(shape, []),
            _ => MatNumbers.Empty(source.Path, shape),
        };
    }

    private MatValue[] Follow(StoredArray references, int depth)
    {
        Limits.Check(source.Path, references.Count, Limits.Items, "cells");
        return [.. references.Read<long>().Select(address => Read(ObjectAt(address), depth + 1))];
    }

    private MatValue ReadStruct(Hdf5Object group, int depth)
    {
        List<(string Name, long Address)> links = file.Links(group);
        string[] names = [.. links.Select(link => link.Name)];
        Hdf5Object[] fields = [.. links.Select(link => ObjectAt(link.Address))];
        MatValue[] values = [.. fields.Select(field => Read(field, depth + 1))];
        if (fields.Length == 0 || !fields.All(IsFieldOfArray))
            return MatStruct.Of(names, values);

        MatCell[] columns = [.. values.OfType<MatCell>()];
        if (columns.Length != names.Length || columns.Any(column => column.Items.Length != columns[0].Items.Length))
            throw source.Damaged("the fields of a struct array differ in length");

        IEnumerable<int> elements = Enumerable.Range(0, columns[0].Items.Length);
        MatValue[] byElement = [.. elements.SelectMany(element => columns.Select(column => column.Items[element]))];
        return MatStruct.From(columns[0].Shape, names, byElement);
    }
}
