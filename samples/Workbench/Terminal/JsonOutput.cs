using System.Text.Json;

namespace Workbench;

/// <summary>The form of whatever <c>--json</c> prints.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web) { WriteIndented = true, NewLine = "\n" };

    public static string Of<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static string NameOf(ChannelKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());
}
