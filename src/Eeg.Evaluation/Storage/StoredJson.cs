using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eeg.Evaluation;

/// <summary>The JSON files of studies. Each is an object with a <c>formatVersion</c>.</summary>
internal static class StoredJson
{
    public const int FormatVersion = 1;

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new NumbersOnOneLine(), new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static void Write<T>(string path, T value) => AtomicFile.Write(path, stream =>
    {
        JsonSerializer.Serialize(stream, value, Options);
        stream.WriteByte((byte)'\n');
    });

    public static T Read<T>(string path) => Read(path, root => root.Deserialize<T>(Options)!);

    public static T Read<T>(string path, Func<JsonElement, T> convert)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            int version = document.RootElement.GetProperty("formatVersion").GetInt32();
            return version <= FormatVersion
                ? convert(document.RootElement)
                : throw new EegFormatException(
                    path, $"its format version is {version}, and this release reads up to {FormatVersion}. Update the packages.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new EegFormatException(path, $"it is damaged, or was not written by a study. {error.Message}", error);
        }
    }

    private sealed class NumbersOnOneLine : JsonConverter<IReadOnlyList<float>>
    {
        public override IReadOnlyList<float>? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<float[]>(ref reader, options);

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<float> value, JsonSerializerOptions options) =>
            writer.WriteRawValue($"[{string.Join(", ", value.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]");
    }
}
