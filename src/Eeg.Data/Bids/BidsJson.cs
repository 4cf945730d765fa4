using System.Text.Json;

namespace Eeg.Data;

/// <summary>The fields of JSON sidecars, of which each later one overrules those before.</summary>
internal sealed class BidsJson
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly Dictionary<string, string> fields = [];

    public BidsJson(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            string text = TextFile.Read(new FileSource(path), stated: null).Text;
            try
            {
                using var document = JsonDocument.Parse(text, Lenient);
                foreach (JsonProperty field in document.RootElement.EnumerateObject())
                    fields[field.Name] = field.Value.ToString();
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
            {
                throw new EegFormatException(path, $"it is no JSON object; mend it, or copy it again. {error.Message}", error);
            }
        }
    }

    public string? Text(string key) =>
        fields.GetValueOrDefault(key) is { } text && !NumberReader.IsMissing(text.Trim()) ? text : null;

    /// <summary>Null unless the field holds a number above 0.</summary>
    public double? Positive(string key) =>
        NumberReader.Plain(Text(key)) is > 0 and < double.PositiveInfinity and double value ? value : null;
}
