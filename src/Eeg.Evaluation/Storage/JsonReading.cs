using System.Text.Json;

namespace Eeg.Evaluation;

/// <summary>Reads the values of a JSON object by key. All but <see cref="Optional"/> throw where one is missing or null.</summary>
internal static class JsonReading
{
    /// <summary>A value that may be null, or that older files lack.</summary>
    public static JsonElement? Optional(this JsonElement owner, string key) =>
        owner.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static JsonElement Required(this JsonElement owner, string key) =>
        owner.Optional(key) ?? throw new JsonException($"It has no '{key}'.");

    public static string Text(this JsonElement owner, string key) => AsText(owner.Required(key));

    public static int Integer(this JsonElement owner, string key) => owner.Required(key).GetInt32();

    public static double Number(this JsonElement owner, string key) => owner.Required(key).GetDouble();

    public static bool Flag(this JsonElement owner, string key) => owner.Required(key).GetBoolean();

    public static T[] List<T>(this JsonElement owner, string key, Func<JsonElement, T> read) =>
        [.. owner.Required(key).EnumerateArray().Select(read)];

    public static string[] Texts(this JsonElement owner, string key) => owner.List(key, AsText);

    public static OrderedDictionary<string, string> TextsByName(this JsonElement owner, string key) =>
        new(owner.Required(key).EnumerateObject().Select(entry => KeyValuePair.Create(entry.Name, AsText(entry.Value))));

    public static float[] AsFloats(this JsonElement list) => [.. list.EnumerateArray().Select(number => number.GetSingle())];

    private static string AsText(JsonElement value) => value.GetString() ?? throw new JsonException("A text is null.");
}
