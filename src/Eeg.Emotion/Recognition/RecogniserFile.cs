using System.Text.Json;

namespace Eeg.Emotion;

/// <summary>
/// A recogniser on disk: a JSON header that names a recipe and its settings, and the model's arrays. The recipe rebuilds the model.
/// </summary>
internal static class RecogniserFile
{
    private const string Signature = "EEGRECOG", Kind = "recogniser";
    private const int FormatVersion = 1;

    // The channels are stored as a list, since a name may hold a plus sign; and the weights are in the model by now.
    private static readonly string[] NotRestored = ["preset", "channels", "weights", "features", "learner"];

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    public static void Write(string path, TrainedState trained)
    {
        Recipe recipe = trained.Recipe;
        var header = new Header(
            recipe.Name, recipe is CustomFeatureRecipe, recipe.Settings.Where(setting => setting.Key != "weights").ToDictionary(),
            recipe.Channels!, trained.Window, trained.Classes, trained.Warnings);
        var state = new ModelState();
        state.Set<byte>("header", JsonSerializer.SerializeToUtf8Bytes(header, Json));
        trained.Model.Save(state.Part("model"));
        trained.AverageCalibration?.Save(state.Part("calibration"));
        SealedFile.Write(path, Signature, FormatVersion, state.WriteTo);
    }

    public static TrainedState Read(string path, CustomFeatureRecipe? custom)
    {
        if (!File.Exists(path))
            throw new FileNotFoundException($"{path}: there is no such recogniser file. Check the path, or train one first.", path);
        using FileStream stream = SealedFile.Open(path, Signature, FormatVersion, Kind);
        try
        {
            var state = ModelState.ReadFrom(stream);
            Header header = JsonSerializer.Deserialize<Header>(state.Get<byte>("header"), Json)
                ?? throw new JsonException("The header is null.");
            Recipe recipe = header.Settings.Where(setting => !NotRestored.Contains(setting.Key))
                .Aggregate(Start(path, header, custom) with { Channels = header.Channels }, (partial, setting) =>
                    partial.With(setting.Key, setting.Value));
            ITransform? calibration = recipe.CalibrationStep?.Load(state.Part("calibration"));
            return new(
                recipe, Valid.Positive(header.Window), header.Classes, recipe.MakeLearner().Load(state.Part("model")),
                calibration, header.Warnings);
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new EegFormatException(
                path, $"this release cannot rebuild the recogniser, which may be from a newer one. {error.Message}", error);
        }
    }

    private static Recipe Start(string path, Header header, CustomFeatureRecipe? custom)
    {
        if (!header.IsCustom)
            return Recipes.Named(header.Recipe, Enum.Parse<Preset>(header.Settings["preset"], ignoreCase: true));
        return custom?.Name == header.Recipe && custom.Settings["features"] == header.Settings["features"]
            ? custom
            : throw new EegFormatException(path, $"it was trained with the custom recipe '{header.Recipe}', "
                + $"of {header.Settings["features"]}. Pass that recipe to Recogniser.Load.");
    }

    private sealed record Header(
        string Recipe,
        bool IsCustom,
        Dictionary<string, string> Settings,
        IReadOnlyList<string> Channels,
        double Window,
        IReadOnlyList<string> Classes,
        IReadOnlyList<string> Warnings);
}
