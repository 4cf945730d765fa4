using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Eeg.Evaluation;

/// <summary>The JSON files of studies. Each is an object with a <c>formatVersion</c>.</summary>
internal static class StoredJson
{
    private const string VersionKey = "formatVersion";

    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new NumbersOnOneLine() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseImplicitNames } },
    };

    public static byte[] ToBytes(JsonFields content) => JsonSerializer.SerializeToUtf8Bytes(content, Options);

    public static void Write(string path, int version, JsonFields content) =>
        AtomicFile.Write(path, stream => WriteTo(stream, version, content));

    /// <summary>For a file that other processes may be reading, which on some systems keeps it from being replaced.</summary>
    public static void WriteIfChanged(string path, int version, JsonFields content)
    {
        using var text = new MemoryStream();
        WriteTo(text, version, content);
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(text.ToArray()))
            AtomicFile.Write(path, text.WriteTo);
    }

    /// <summary><paramref name="convert"/> is given the file's content and its format version.</summary>
    public static T Read<T>(string path, int newestVersion, Func<JsonElement, int, T> convert)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            int version = document.RootElement.Integer(VersionKey);
            if (version > newestVersion)
            {
                throw new EegFormatException(
                    path, $"its format version is {version}, and this release reads up to {newestVersion}. Update the packages.");
            }

            return convert(document.RootElement, version);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException
            or KeyNotFoundException or IndexOutOfRangeException)
        {
            throw new EegFormatException(path, $"it is damaged, or was not written by a study. {error.Message}", error);
        }
    }

    private static void WriteTo(Stream stream, int version, JsonFields content)
    {
        JsonSerializer.Serialize(stream, new JsonFields { [VersionKey] = version }.Then(content), Options);
        stream.WriteByte((byte)'\n');
    }

    private static void RefuseImplicitNames(JsonTypeInfo type)
    {
        if (type.Properties.Count > 0 || type.Type.IsEnum)
            throw new NotSupportedException($"{type.Type} would be stored under its names in the code. Write it as {nameof(JsonFields)}.");
    }

    private sealed class NumbersOnOneLine : JsonConverter<float[]>
    {
        public override float[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonElement.ParseValue(ref reader).AsFloats();

        public override void Write(Utf8JsonWriter writer, float[] value, JsonSerializerOptions options) =>
            writer.WriteRawValue($"[{string.Join(", ", value.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]");
    }
}
