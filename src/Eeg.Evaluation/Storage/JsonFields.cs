namespace Eeg.Evaluation;

/// <summary>A JSON object to write. Its keys are spelled out, so that renaming or adding a property can never change a file.</summary>
internal sealed class JsonFields : OrderedDictionary<string, object?>
{
    public JsonFields Then(JsonFields more)
    {
        foreach (var (key, value) in more)
            Add(key, value);
        return this;
    }
}
