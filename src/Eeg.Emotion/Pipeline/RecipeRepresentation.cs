namespace Eeg.Emotion;

/// <summary>The path from a trial to its samples that every recipe takes.</summary>
internal sealed class RecipeRepresentation(Recipe recipe) : IRepresentation
{
    private readonly string settings = RecipeSettings.RepresentationKey(recipe);

    public string? Key => OwnParts is null ? settings : null;

    public MatrixAxes? Axes => recipe.Axes;

    private object? OwnParts => recipe.OwnParts;

    /// <summary>
    /// Every window of a raw recording, with the reason where it cannot be used. A null length takes each unbroken stretch whole.
    /// </summary>
    public static (Recording Signal, (SignalWindow Window, string? Fault)[] Windows) Cut(
        Recipe recipe, Recording raw, double? length, double? step)
    {
        Recording picked = Preprocessing.Pick(recipe, raw), signal = Preprocessing.Apply(recipe, picked);
        var windows = (length is { } seconds ? signal.Windows(seconds, step) : signal.SplitAtGaps())
            .Select(window => (Window: window, Fault: Faults.InWindow(picked, window.Time))).ToArray();
        return windows.Any(window => window.Fault is null)
            ? (signal, windows)
            : throw new EegException($"No window can be used: {windows[0].Fault}. Leave the channel out, or crop that stretch away.");
    }

    public static Recording Baseline(Recipe recipe, Recording raw) => Preprocessing.Apply(recipe, Preprocessing.Pick(recipe, raw));

    public SampleSet Represent(Trial trial, ICollection<string> warnings)
    {
        if (recipe is { Channels: null } or { Rate: null } or { Mains: null } or { Reference: Reference.Auto })
        {
            var settled = ((IRecipe)recipe).AdaptTo(DataProfile.Of(new Dataset("one trial", [trial])), warnings);
            return settled.Representation.Represent(trial, warnings);
        }

        var (raw, baseline) = trial.Read();
        var (signal, windows) = Cut(
            recipe, recipe.Duration < raw.Duration ? raw.Crop(0, recipe.Duration) : raw, recipe.Window, recipe.Step);
        foreach (string fault in windows.Select(window => window.Fault).OfType<string>().Distinct())
            warnings.Add($"Windows were left out where {fault}.");

        SignalWindow[] usable = [.. windows.Where(window => window.Fault is null).Select(window => window.Window)];
        Recording? rest = recipe.NeedsBaseline
            ? Baseline(recipe, baseline ?? throw new EegException("There is no baseline to subtract."))
            : null;
        return recipe.Encode(new(signal, usable, rest) { Origin = (trial.Subject, trial.Id) }, warnings);
    }

    public override bool Equals(object? obj) =>
        obj is RecipeRepresentation other && settings == other.settings && OwnParts == other.OwnParts;

    public override int GetHashCode() => settings.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => settings.Replace('\n', ' ');
}
