namespace Eeg.Evaluation;

/// <summary>
/// Every setting that a recipe gained after it was released, with the value that gives the behaviour from before. A stored run or
/// recogniser that does not name such a setting has that value. This is the one place to enter a new setting.
/// </summary>
internal static class LaterSettings
{
    // The recipe is null where all that have the setting gained it later.
    private static readonly (string? Recipe, string Setting, string OldValue)[] All =
    [
        (null, "class-weights", "none"),
        (null, "probabilities", "false"),
        (null, "reject-above", "none"),
        (null, "remove-eyes", "none"),
        (null, "eye-channels", "auto"),
        (null, "calibration-seconds", "all"),
        (null, "headset", "none"),
        (null, "eye-fit", "auto"),
        (null, "eye-fit", "recording"),
        ("connectivity-cnn", "choose", "none"),
        ("channel-cnn", "stages", "2"),
        ("channel-cnn", "kernel-length", "10"),
        ("channel-cnn", "pool-length", "5"),
        ("channel-cnn", "momentum", "0.5"),
        ("channel-cnn", "final-momentum", "0.8"),
        ("statistics-svm", "learning-rate", "auto"),
        ("wavelet-energy", "learning-rate", "auto"),
        ("spectral-dnn", "learning-rate", "auto"),
    ];

    public static IEnumerable<KeyValuePair<string, string>> OldValuesOf(string recipe) =>
        All.Where(later => (later.Recipe ?? recipe) == recipe).Select(later => KeyValuePair.Create(later.Setting, later.OldValue));

    /// <summary>The settings in their order, less the later ones that have their old values.</summary>
    public static OrderedDictionary<string, string> Omit(string recipe, IEnumerable<KeyValuePair<string, string>> settings) =>
        new(settings.Except(OldValuesOf(recipe)));
}
