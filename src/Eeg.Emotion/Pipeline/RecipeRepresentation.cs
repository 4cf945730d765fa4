namespace Eeg.Emotion;

/// <summary>The path from a trial to its samples that every recipe takes.</summary>
internal sealed class RecipeRepresentation(Recipe recipe) : IRepresentation, IWrapsParts, IUsesSittings
{
    private readonly string settings = RecipeSettings.RepresentationKey(recipe, Descriptions.CurrentVersion)
        + (recipe.EyeFit == EyeFit.Calibration ? Invariant($"\n{recipe.CalibrationOptions?.Seconds} s of rest") : "");

    public string? Key => OwnEncoding is null ? settings : null;

    public bool UsesSitting => recipe is { RemoveEyes: not EyeRemoval.None, EyeFit: not EyeFit.Recording };

    public MatrixAxes? Axes => recipe.Axes;

    public object Wrapped => OwnEncoding ?? [];

    // No text can be trusted to describe a user's own code, so it counts by the objects themselves.
    private IReadOnlyList<object>? OwnEncoding => recipe.OwnEncoding;

    public SampleSet Represent(Trial trial, ICollection<string> warnings) =>
        Represent(SettledRecipe.For(recipe, trial, warnings), trial, warnings);

    public override bool Equals(object? obj) =>
        obj is RecipeRepresentation other && settings == other.settings && (OwnEncoding ?? []).SequenceEqual(other.OwnEncoding ?? []);

    public override int GetHashCode() => settings.GetHashCode(StringComparison.Ordinal);

    public string TextIn(int version) => RecipeSettings.RepresentationKey(recipe, version).Replace('\n', ' ');

    public override string ToString() => TextIn(Descriptions.CurrentVersion);

    private SampleSet Represent(SettledRecipe settled, Trial trial, ICollection<string> warnings)
    {
        Recipe recipe = settled.Recipe;
        EyeCleaning? eyes = settled.FitEyes(trial.Sitting, settings);
        var (whole, baseline) = trial.Read();
        Recording raw = settled.UsedPartOf(whole, warnings);
        var inputs = MendedRecording.Whole(settled.PickInputs(raw, warnings));
        WindowedSignal windowed = new PreparedSignal(settled, inputs, Scrutiny.None with { Eyes = eyes }).Cut(recipe.Window, warnings);
        windowed.Origin = (trial.Subject, trial.Id);
        if (recipe.Window is null && windowed.AllWindows.Count > 1)
            warnings.Add("Gaps cut the trial into pieces, each of which counts as a whole one, whatever its length. Set a window.");
        ILookup<bool, JudgedWindow> isRejected = windowed.AllWindows.ToLookup(window => window.Verdict.IsRejected);
        foreach (string fault in isRejected[false].Select(window => window.Fault?.Text).OfType<string>().Distinct())
            warnings.Add($"Windows were left out where {fault}.");
        if (isRejected[true].Count() is > 0 and int rejected)
        {
            int all = windowed.AllWindows.Count;
            string text = Invariant($"Rejected {rejected} of {all} windows, which swing over {recipe.RejectAbove} µV.");
            new Note(NoteKind.Rejected, text, (double)rejected / all).AddTo(warnings);
            if (windowed.Windows.Count == 0)
                return new SampleSet([], shape: [1], classes: []);
        }

        windowed.EnsureSomeAreUsable();
        if (recipe.NeedsBaseline)
        {
            if (baseline is null)
                throw new EegException("There is no baseline to subtract.");
            windowed.Baseline = settled.PreprocessBaseline(baseline, eyes, warnings);
        }

        return recipe.Encode(windowed, warnings);
    }
}
