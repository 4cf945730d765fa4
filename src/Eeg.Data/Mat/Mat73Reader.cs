namespace Eeg.Data;

/// <summary>
/// Version 7.3: MATLAB's conventions on top of HDF5. Shapes are stored reversed, and cells hold the addresses of their items.
/// </summary>
internal sealed class Mat73Reader(FileSource source)
{
    private readonly Hdf5File file = new(source);
    private long items;

    public MatStruct Read()
    {
        (string Name, long Address)[] links = [.. file.Links(new(file, file.Root)).Where(link => !link.Name.StartsWith('#'))];
        return new([.. links.Select(link => link.Name)], index => Read(new(file, links[index].Address), 0));
    }

    private MatValue Read(Hdf5Object item, int depth)
    {
        Limits.Check(source.Path, depth, Limits.Nesting, "levels of nesting");

        // Addresses can repeat, so without a bound a small file could describe a vast tree.
        Limits.Check(source.Path, ++items, Math.Min(Limits.Items, source.Length), "cells and fields");
        string? matlabClass = item.Attribute("MATLAB_class");
        if (item.IsGroup)
            return matlabClass is null or "struct" ? ReadStruct(item, depth) : MatSkipped.Value;
        if (item.Attribute("MATLAB_object_decode") is not null || item.Array() is not { } array)
            return MatSkipped.Value;

        if (item.Attribute("MATLAB_empty") is not null)
        {
            int[] shape = array.Count <= Limits.Nesting ? StoredArray.ShapeOf(source.Path, array.Read<long>()) : [];
            shape = shape.Contains(0) ? shape : [0, 0];
            return matlabClass switch
            {
                "char" => new MatText([]),
                "cell" or "struct" => new MatCell(shape, []),
                _ => MatNumbers.Empty(source.Path, shape),
            };
        }

        return item.HoldsReferences ? new MatCell(array.Transposed.Shape, Follow(array, depth))
            : matlabClass == "char" ? MatText.FromColumns(new(array.Read<char>()), array.Shape.LastOrDefault())
            : new MatNumbers(array.Transposed, matlabClass ?? "double");
    }

    private MatValue[] Follow(StoredArray references, int depth)
    {
        Limits.Check(source.Path, references.Count, Limits.Items, "cells");
        return [.. references.Read<long>().Select(address => Read(new(file, address), depth + 1))];
    }

    // In an array of structs each field is a list of references with no class of its own.
    private MatValue ReadStruct(Hdf5Object group, int depth)
    {
        (string Name, Hdf5Object Item)[] fields = [.. file.Links(group).Select(link => (link.Name, new Hdf5Object(file, link.Address)))];
        string[] names = [.. fields.Select(field => field.Name)];
        MatValue[] values = [.. fields.Select(field => Read(field.Item, depth + 1))];
        if (fields.Length == 0 || !fields.All(field => field.Item.HoldsReferences && field.Item.Attribute("MATLAB_class") is null))
            return new MatStruct(names, index => values[index]);

        MatCell[] columns = [.. values.OfType<MatCell>()];
        return columns.Length == names.Length && columns.All(column => column.Items.Length == columns[0].Items.Length)
            ? MatStruct.From(
                columns[0].Shape, names, [.. columns[0].Items.SelectMany((_, element) => columns.Select(column => column.Items[element]))])
            : throw source.Damaged("the fields of a struct array differ in length");
    }
}
