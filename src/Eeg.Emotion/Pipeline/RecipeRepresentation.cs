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
        Recipe recipe, Recording raw, double? length, ICollection<string> warnings)
    {
        Recording picked = Preprocessing.Pick(recipe, raw, warnings), signal = Preprocessing.Apply(recipe, picked);
        var windows = (length is { } seconds ? signal.Windows(seconds, recipe.Step) : signal.SplitAtGaps())
            .Select(window => (Window: window, Fault: Faults.InWindow(picked, window.Time))).ToArray();
        return windows.Any(window => window.Fault is null)
            ? (signal, windows)
            : throw new EegException($"No window can be used: {windows[0].Fault}. "
                + "Crop that stretch away, or leave the channel out by the channels or skin-conductance setting.");
    }

    public static Recording Baseline(Recipe recipe, Recording raw, ICollection<string> warnings) =>
        Preprocessing.Apply(recipe, Preprocessing.Pick(recipe, raw, warnings));

    public SampleSet Represent(Trial trial, ICollection<string> warnings)
    {
        if (recipe is { Channels: null } or { Rate: null } or { Mains: null } or { Reference: Reference.Auto })
        {
            var settled = ((IRecipe)recipe).AdaptTo(DataProfile.Of(new Dataset("one trial", [trial])), warnings);
            return settled.Representation.Represent(trial, warnings);
        }

        var (raw, baseline) = trial.Read();
        var (signal, windows) = Cut(
            recipe, recipe.Duration < raw.Duration ? raw.Crop(0, recipe.Duration) : raw, recipe.Window, warnings);
        if (recipe.Window is null && windows.Length > 1)
            warnings.Add("Gaps cut the trial into pieces, each of which counts as a whole one, whatever its length. Set a window.");
        foreach (string fault in windows.Select(window => window.Fault).OfType<string>().Distinct())
            warnings.Add($"Windows were left out where {fault}.");

        SignalWindow[] usable = [.. windows.Where(window => window.Fault is null).Select(window => window.Window)];
        Recording? rest = recipe.NeedsBaseline
            ? Baseline(recipe, baseline ?? throw new EegException("There is no baseline to subtract."), warnings)
            : null;
        return recipe.Encode(new(signal, usable, rest) { Origin = (trial.Subject, trial.Id) }, warnings);
    }

    public override bool Equals(object? obj) =>
        obj is RecipeRepresentation other && settings == other.settings && OwnParts == other.OwnParts;

    public override int GetHashCode() => settings.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => settings.Replace('\n', ' ');
}
