namespace Eeg.Emotion;

/// <summary>
/// Fits a step on a person's rest, in studies and recognisers alike. The usable seconds are laid end to end before windows are cut, so that
/// baselines shorter than a window serve too.
/// </summary>
[StoredName("RestCalibration")]
internal sealed class RestCalibration(Recipe recipe, IStep step, double? mostSeconds) : IRestCalibration, IWrapsParts
{
    private const double PieceSeconds = 1;

    public object Wrapped => step;

    // The rest of the recipe shapes the samples, and equal calibrations are only ever compared on equal samples.
    private (IStep, double?) Identity => (step, mostSeconds);

    public ITransform Fit(SampleSet samples) => step.Fit(samples);

    public ITransform Load(ModelState state) => step.Load(state);

    public SampleSet Represent(IReadOnlyList<Recording> rest, ICollection<string> warnings)
    {
        if (rest.Count == 0)
            throw new EegException("Calibration needs a recording of rest.");

        var settled = SettledRecipe.For(recipe, new Trial("someone", "rest", rest[0]), warnings);
        Recording[] pieces = UsablePieces(settled, [.. Used(rest)], warnings);
        double seconds = pieces.Sum(piece => piece.Duration);
        double needed = recipe.Window ?? PieceSeconds;
        if (seconds < needed - (0.5 / settled.Rate))
            throw new EegException(Invariant($"Calibration needs {needed:0.###} s of usable rest, and has {seconds:0.#} s. Use more."));
        CalibrationOptions.WarnIfShort(seconds, warnings);

        Recording signal = settled.Clean(Join(pieces), warnings);
        IEnumerable<JudgedWindow> judged = settled.WindowsOf(signal, recipe.Window).Select(settled.JudgeSwing);
        var windowed = new WindowedSignal(signal, [.. judged]);
        return recipe.Encode(windowed.EnsureSomeAreUsable(), warnings);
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

    /// <summary>A recording that cannot be used is done without, as a trial is, as long as another can.</summary>
    private static Recording[] UsablePieces(SettledRecipe settled, Recording[] rest, ICollection<string> warnings)
    {
        List<Recording> pieces = [];
        List<EegException> failures = [];
        foreach (Recording raw in rest)
        {
            try
            {
                pieces.AddRange(UsablePieces(settled, raw, warnings));
            }
            catch (EegException error) when (failures.Count + 1 < rest.Length)
            {
                failures.Add(error);
            }
        }

        if (failures.Count > 0)
            Note.LostSignal($"{failures.Count} of {rest.Length} recordings are lost. {failures[0].Message}").AddTo(warnings);
        return [.. pieces];
    }

    private static IEnumerable<Recording> UsablePieces(SettledRecipe settled, Recording raw, ICollection<string> warnings)
    {
        Recording inputs = settled.PickInputs(settled.WithoutLosses(raw, warnings), warnings);
        settled.CheckRate(inputs.Channels[0].Rate, warnings);
        Recording filtered = settled.Filter(inputs);
        Recording rawEeg = inputs.Pick(ChannelKind.Eeg);
        foreach (SignalWindow stretch in filtered.SplitAtGaps())
        {
            // A remainder joins the last piece.
            int count = Math.Max(1, (int)(stretch.Time.Duration / PieceSeconds));
            for (int index = 0; index < count; index++)
            {
                double start = index * PieceSeconds;
                double end = index == count - 1 ? stretch.Signal.Duration : start + PieceSeconds;
                if (WindowFaults.InWindow(rawEeg, new TimeRange(stretch.Time.Start + start, end - start)) is null)
                    yield return stretch.Signal.Crop(start, end);
            }
        }
    }

    private static Recording Join(Recording[] pieces) => new(pieces[0].Channels.Select((channel, index) =>
    {
        List<float> samples = [];
        foreach (Recording piece in pieces)
            samples.AddRange(piece.Channels[index].Samples.Span);
        return channel.WithSamples(samples.ToArray());
    }));
}
