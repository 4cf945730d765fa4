using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eeg.Emotion;

/// <summary>
/// A recogniser on disk: a JSON header that names a recipe and its settings, and the model's arrays. The recipe rebuilds the model.
/// </summary>
internal static partial class RecogniserFile
{
    private static readonly SealedState Format = new("EEGRECOG", Version: 3, "recogniser");

    // Channels are stored as lists, since a name may hold a plus sign; and code comes from the recipe given.
    private static readonly string[] NotRestored = ["preset", "channels", "eye-channels", "features", "encoder", "learner"];

    public static void Write(string path, TrainedState trained) => Format.Write(path, StateOf(trained, IdOf(trained)));

    public static void Write(Stream destination, TrainedState trained) => Format.Write(destination, StateOf(trained, IdOf(trained)));

    public static TrainedState Read(string path, Recipe? custom)
    {
        using Stream stream = Format.Open(path);
        return ReadPayload(stream, path, custom);
    }

    public static TrainedState Read(Stream source, Recipe? custom)
    {
        using Stream stream = Format.Open(source);
        return ReadPayload(stream, SealedState.NameOf(source), custom);
    }

    /// <summary>What profiles know a recogniser by: a hash of it as it was first stored, which every later file of it carries.</summary>
    public static string IdOf(TrainedState trained)
    {
        string HashOfContent()
        {
            using var hash = SHA256.Create();
            using (var hashing = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
                StateOf(trained, id: null).WriteTo(hashing);
            return Convert.ToHexStringLower(hash.Hash!);
        }

        return trained.StoredId ??= HashOfContent();
    }

    private static ModelState StateOf(TrainedState trained, string? id)
    {
        Recipe recipe = trained.Settled.Recipe;
        var header = new Header(
            recipe.Name,
            IsCustom: recipe.OwnEncoding is not null,
            Settings: trained.SettingsToStore(),
            trained.Settled.Channels,
            trained.Window,
            trained.Classes,
            trained.Warnings,
            recipe.EyeChannels,
            trained.Gate,
            Parts: recipe.OwnEncoding is null ? null : PartSettings.ToStore(recipe),
            id,
            trained.Scheme);
        var state = new ModelState();
        state.Set<byte>("header", JsonSerializer.SerializeToUtf8Bytes(header, HeaderJson.Default.Header));
        trained.Model.Save(state.Part("model"));
        trained.AverageCalibration?.Save(state.Part("calibration"));
        return state;
    }

    private static TrainedState ReadPayload(Stream stream, string path, Recipe? custom)
    {
        try
        {
            var state = ModelState.ReadFrom(stream);
            Header header = JsonSerializer.Deserialize(state.Get<byte>("header"), HeaderJson.Default.Header)
                ?? throw new JsonException("The header is null.");
            SettledRecipe settled = RestoreRecipe(path, header, custom);
            double window = Ensure.Positive(header.Window);
            string id = header.Id ?? SealedState.ChecksumOf(stream);
            QualityGate gate = header.Quality ?? new QualityGate();
            string[] warnings = [.. header.Warnings, .. WarningsOfOtherLearner(header, settled.Recipe)];
            ITransform? calibration = settled.Recipe.CalibrationStep?.Load(state.Part("calibration"));
            return calibration.HandTo(average =>
            {
                IModel model = ((IRecipe)settled.Recipe).Learner.Load(state.Part("model"));
                return new TrainedState(settled, window, header.Classes, model, average, gate, warnings)
                {
                    StoredId = id,
                    Scheme = header.Scheme,
                };
            });
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new EegFormatException(
                path, $"this release cannot rebuild the recogniser, which may be from a newer one. {error.Message}", error);
        }
    }

    private static SettledRecipe RestoreRecipe(string path, Header header, Recipe? custom)
    {
        Recipe recipe = Start(path, header, custom) with { Channels = header.Channels, EyeChannels = header.EyeChannels };
        foreach (var (setting, value) in OlderRecognisers.SettingsInFull(recipe, header.Settings))
        {
            if (!NotRestored.Contains(setting) && !RecipeSettings.IsLocalFile(recipe, setting))
                recipe = recipe.With(setting, value);
        }

        return SettledRecipe.IfSettled(recipe) ?? throw new InvalidDataException("Its settings leave the rate or the window open.");
    }

    private static Recipe Start(string path, Header header, Recipe? custom)
    {
        if (!header.IsCustom)
            return Recipes.Named(header.Recipe, Enum.Parse<Preset>(header.Settings["preset"], ignoreCase: true));

        string setting = header.Settings.ContainsKey("encoder") ? "encoder" : "features";
        if (custom?.Name == header.Recipe)
        {
            // A search may have changed the parts' settings.
            Recipe asTrained = PartSettings.Restore(custom, header.Parts ?? []);
            if (IsAsStored(asTrained, header, setting))
                return asTrained;
        }

        string encoding = header.Settings[setting];
        throw new EegFormatException(
            path, $"it was trained with the custom recipe '{header.Recipe}', of {encoding}. Pass that recipe to Recogniser.Load.");
    }

    // No error, since a learner may differ in what only training reads, such as a weights file that is not deployed.
    private static IEnumerable<string> WarningsOfOtherLearner(Header header, Recipe recipe)
    {
        if (header.IsCustom && !IsAsStored(recipe, header, "learner"))
        {
            yield return $"It was trained with the learner {header.Settings["learner"]}, and loaded with {recipe.Settings["learner"]}. "
                + "If they differ in how they predict, the scores are wrong.";
        }
    }

    private static bool IsAsStored(Recipe recipe, Header header, string setting) =>
        OlderRecognisers.DescriptionsOf(recipe, setting).Contains(header.Settings[setting]);

    private sealed record Header(
        [property: JsonPropertyName("recipe")] string Recipe,
        [property: JsonPropertyName("isCustom")] bool IsCustom,
        [property: JsonPropertyName("settings")] Dictionary<string, string> Settings,
        [property: JsonPropertyName("channels")] IReadOnlyList<string> Channels,
        [property: JsonPropertyName("window")] double Window,
        [property: JsonPropertyName("classes")] IReadOnlyList<string> Classes,
        [property: JsonPropertyName("warnings")] IReadOnlyList<string> Warnings,
        [property: JsonPropertyName("eyeChannels")] IReadOnlyList<string>? EyeChannels = null,
        [property: JsonPropertyName("quality")] QualityGate? Quality = null,
        [property: JsonPropertyName("parts")] Dictionary<string, string>? Parts = null,
        [property: JsonPropertyName("id")] string? Id = null,
        [property: JsonPropertyName("labels")] string? Scheme = null);

    [JsonSerializable(typeof(Header))]
    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    private sealed partial class HeaderJson : JsonSerializerContext;
}
