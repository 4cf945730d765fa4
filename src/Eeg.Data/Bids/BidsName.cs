namespace Eeg.Data;

/// <summary>A file name such as <c>sub-01_task-rest_eeg.edf</c>: its entities, its suffix and its extension.</summary>
internal sealed record BidsName(string Path, OrderedDictionary<string, string> Entities, string Suffix, string Extension)
{
    /// <summary>Null for a name of another shape.</summary>
    public static BidsName? Of(string path)
    {
        if (System.IO.Path.GetFileName(path).Split('.', 2) is not [{ Length: > 0 } stem, string extension])
            return null;

        string[] parts = stem.Split('_');
        OrderedDictionary<string, string> entities = [];
        foreach (string part in parts[..^1])
        {
            if (part.Split('-', 2) is not [string key, { Length: > 0 } value] || !entities.TryAdd(key.ToLowerInvariant(), value))
                return null;
        }

        return new BidsName(path, entities, parts[^1].ToLowerInvariant(), extension.ToLowerInvariant());
    }

    /// <summary>The entities that tell a recording from the person's others.</summary>
    public string Id =>
        string.Join('_', Entities.Where(own => own.Key != "sub").Select(own => $"{own.Key}-{own.Value}").DefaultIfEmpty(Suffix));

    public string? this[string entity] => Entities.GetValueOrDefault(entity);

    /// <summary>Whether this sidecar says nothing that the other name does not. Real sets vary in letter case and leading zeros.</summary>
    public bool AppliesTo(BidsName other) =>
        Entities.All(entity => other[entity.Key] is { } value && Spellings.Key(value) == Spellings.Key(entity.Value));
}
