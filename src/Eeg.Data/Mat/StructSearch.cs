namespace Eeg.Data;

internal static class StructSearch
{
    /// <summary>The struct with these fields: the one that is named, else the file's own top level, else its only such variable.</summary>
    public static MatValue? Find(string path, MatStruct variables, string? wanted, string[] fields, string plural)
    {
        bool Fits(MatValue? value) => value is MatStruct own && fields.All(own.Names.Contains);

        if (wanted is not null)
        {
            MatValue? named = variables.Follow(wanted);
            return Fits(named) ? named : null;
        }

        if (Fits(variables))
            return variables;

        (string Name, MatValue Value)[] found = [.. variables.Fields.Where(field => Fits(field.Value))];
        if (found.Length > 1)
        {
            string names = string.Join(", ", found.Select(field => field.Name));
            throw new EegFormatException(path, $"it holds several {plural}: {names}. Name one in ReadOptions.Variable.");
        }

        return found.Length == 1 ? found[0].Value : null;
    }
}
