namespace Eeg.Emotion;

/// <summary>
/// Fits a step on a person's rest, in studies and recognisers alike. The usable seconds are laid end to end before windows are cut, so that
/// baselines shorter than a window serve too.
/// </summary>
[StoredName("RestCalibration")]
internal sealed class RestCalibration(Recipe recipe, IStep step, double? mostSeconds) : IRestCalibration, IWrapsParts
{
    object IWrapsParts.Wrapped => step;

    // The rest of the recipe shapes the samples, and equal calibrations are only ever compared on equal samples.
    private (IStep, double?) Identity => (step, mostSeconds);

    public ITransform Fit(SampleSet samples) => step.Fit(samples);

    public ITransform Load(ModelState state) => step.Load(state);

    public SampleSet Represent(IReadOnlyList<Recording> rest, ICollection<string> warnings) =>
        Represent(rest, Scrutiny.None, judgedSeconds: null, warnings);

    /// <param name="rest">One person's raw recordings.</param>
    /// <param name="scrutiny">How closely they are looked at.</param>
    /// <param name="judgedSeconds">The window of the recogniser that they are for; null in a study.</param>
    /// <param name="warnings">Takes what was left out.</param>
    public SampleSet Represent(IReadOnlyList<Recording> rest, Scrutiny scrutiny, double? judgedSeconds, ICollection<string> warnings)
    {
        var (settled, joined) = Prepare(rest, scrutiny, judgedSeconds, warnings);
        EyeCleaning? eyes = settled.CleansByCalibration ? settled.FitEyes(joined) : null;
        Recording signal = settled.Clean(joined, eyes, warnings);
        JudgedWindow HeldToSwing(SignalWindow window) => WindowJudge.HoldToSwing(recipe, window, Verdict.Usable);
        JudgedWindow[] windows = [.. settled.WindowsOf(signal, recipe.Window).Select(HeldToSwing)];
        return recipe.Encode(new WindowedSignal(signal, windows).EnsureSomeAreUsable(), warnings);
    }

    /// <summary>The removal of the eyes that this rest is represented with, for the person's other signals.</summary>
    public EyeCleaning FitEyes(IReadOnlyList<Recording> rest, Scrutiny scrutiny, double? judgedSeconds)
    {
        var (settled, joined) = Prepare(rest, scrutiny, judgedSeconds, warnings: []);
        return settled.FitEyes(joined);
    }

    /// <summary>The recordings, cut off once they add up to the most seconds.</summary>
    public IEnumerable<Recording> Used(IEnumerable<Recording> rest)
    {
        double left = mostSeconds ?? double.PositiveInfinity;
        foreach (Recording raw in rest.TakeWhile(_ => left > 0.01))
        {
            yield return raw.Duration > left ? raw.Crop(0, left) : raw;
            left -= raw.Duration;
        }
    }

    public override bool Equals(object? obj) => obj is RestCalibration other && Identity.Equals(other.Identity);

    public override int GetHashCode() => Identity.GetHashCode();

    public string TextIn(int version) => Invariant($"{Descriptions.Of(step, version)} on {(object?)mostSeconds ?? "all"} seconds of rest");

    public override string ToString() => TextIn(Descriptions.CurrentVersion);

    /// <summary>A recording that cannot be used is done without, as a trial is, as long as half of them can.</summary>
    private static Recording[] OfThoseThatServe(
        Recording[] rest, Func<Recording, IEnumerable<Recording>> piecesOf, ICollection<string> warnings)
    {
        List<Recording> pieces = [];
        List<EegException> failures = [];
        foreach (Recording raw in rest)
        {
            try
            {
                pieces.AddRange(piecesOf(raw));
            }
            catch (EegException error) when (2 * (failures.Count + 1) <= rest.Length)
            {
                failures.Add(error);
            }
        }

        if (failures.Count > 0)
            Note.LostSignal($"{failures.Count} of {rest.Length} recordings of rest were left out. {failures[0].Message}").AddTo(warnings);
        return [.. pieces];
    }

    private static void EnsureEnough(double seconds, SettledRecipe settled, ICollection<string> warnings)
    {
        double needed = settled.Recipe.Window ?? RestPieces.Seconds;
        if (seconds < needed - (0.5 / settled.Rate))
            throw new EegException(Invariant($"Calibration needs {needed:0.###} s of usable rest, and has {seconds:0.#} s. Use more."));
        CalibrationOptions.WarnIfShort(seconds, warnings);
    }

    /// <summary>The usable seconds, filtered and end to end.</summary>
    private (SettledRecipe Settled, Recording Joined) Prepare(
        IReadOnlyList<Recording> rest, Scrutiny scrutiny, double? judgedSeconds, ICollection<string> warnings)
    {
        if (rest.Count == 0)
            throw new EegException("Calibration needs a recording of rest.");

        var settled = SettledRecipe.For(recipe, new Trial("someone", "rest", rest[0]), warnings);
        var tally = new GoodPart();
        IEnumerable<Recording> PiecesOf(Recording raw)
        {
            MendedRecording inputs = settled.MendInputs(raw, scrutiny, warnings);
            settled.CheckRate(inputs.Signal.Channels[0].Rate, warnings);
            var prepared = new PreparedSignal(settled, inputs, scrutiny);
            bool isJudged = scrutiny.Gate is not null || scrutiny.EstimatesElectrodes;
            return new RestPieces(prepared, isJudged ? judgedSeconds : null, tally).Usable();
        }

        Recording[] pieces = OfThoseThatServe([.. Used(rest)], PiecesOf, warnings);
        if (scrutiny.Gate is not null || pieces.Length == 0)
            tally.EnsureMostIsGood();
        tally.Warn(warnings);
        EnsureEnough(pieces.Sum(piece => piece.Duration), settled, warnings);
        return (settled, EyeRemover.Join(pieces));
    }
}
