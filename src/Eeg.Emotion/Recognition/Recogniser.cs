namespace Eeg.Emotion;

/// <summary>
/// A trained recipe that classifies raw recordings. It matches channels by name and resamples as needed. It is immutable and safe to call
/// from several threads. Get one from <see cref="StudyExtensions.Train"/> or <see cref="Load"/>.
/// </summary>
public sealed class Recogniser : IDisposable
{
    private readonly TrainedState trained;
    private readonly ITransform? calibration;
    private readonly Recording? baseline;
    private readonly bool isCopy;

    internal Recogniser(TrainedState trained) => this.trained = trained;

    private Recogniser(TrainedState trained, ITransform? calibration, Recording? baseline) =>
        (this.trained, this.calibration, this.baseline, isCopy) = (trained, calibration, baseline, true);

    /// <summary>The recipe, with every setting as it was trained.</summary>
    public Recipe Recipe => trained.Recipe;

    /// <summary>The classes that it tells apart.</summary>
    public IReadOnlyList<string> Classes => trained.Classes;

    /// <summary>The EEG channels that a recording must have, in any order and among any others.</summary>
    public IReadOnlyList<string> Channels => Preprocessing.Inputs(Recipe);

    /// <summary>Seconds in each window: the recipe's, or the shortest training trial's where it takes trials whole.</summary>
    public double Window => trained.Window;

    /// <summary>Whether it still needs <see cref="CalibratedOn"/> to do as well as it did in validation.</summary>
    public bool NeedsCalibration => trained.AverageCalibration is not null && calibration is null;

    /// <summary>Whether it still needs <see cref="WithBaseline"/> to do as well as it did in validation.</summary>
    public bool NeedsBaseline => Recipe.NeedsBaseline && baseline is null;

    /// <summary>What a user must know of its training, and of a calibration or baseline that is missing.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. NeedsCalibration
            ? ["There is no calibration recording, so the average of the people in training stands in. "
                + "Expect less than the validated score."]
            : (string[])[],
        .. NeedsBaseline
            ? ["There is no baseline recording, so none is subtracted, unlike in training. Expect less than the validated score."]
            : (string[])[],
        .. trained.Warnings,
    ];

    /// <summary>Reads a file that <see cref="Save"/> wrote. It holds only text and numbers, and no code in it is run.</summary>
    /// <param name="path">The file.</param>
    /// <param name="recipe">
    /// Only for a recogniser of <see cref="Recipes.OfFeatures"/>: that recipe again, since a file cannot hold your code.
    /// </param>
    /// <exception cref="EegFormatException">The file is damaged, of another kind, or from a newer release.</exception>
    public static Recogniser Load(string path, CustomFeatureRecipe? recipe = null) => new(RecogniserFile.Read(path, recipe));

    /// <summary>Writes one file, atomically. A person's calibration and baseline are not part of it.</summary>
    public void Save(string path) => RecogniserFile.Write(path, trained);

    /// <summary>A recogniser adjusted to one person. It shares this one's model, so it works until this one is disposed.</summary>
    /// <param name="recordings">Their raw recordings, without labels. These should cover the states to be told apart about equally.</param>
    /// <exception cref="EegException">The recipe uses no calibration, or the recordings are too short.</exception>
    public Recogniser CalibratedOn(params IReadOnlyList<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        IStep step = Recipe.CalibrationStep
            ?? throw new EegException($"This {Recipe.Name} recogniser was trained without calibration, so it takes none.");
        SampleSet[] parts = [.. recordings.Select(recording => Encode(recording, []).Samples)];
        return parts.Sum(part => part.Count) >= 2
            ? new(trained, step.Fit(new(parts.SelectMany(part => part), parts[0].Shape, [], parts[0].FeatureNames)), baseline)
            : throw new EegException(Invariant($"Calibration needs at least two windows of {Window:0.###} s. Record for longer."));
    }

    /// <summary>
    /// A recogniser that subtracts this raw recording of rest. It shares this one's model, so it works until this one is disposed.
    /// </summary>
    /// <exception cref="EegException">The recipe uses no baseline.</exception>
    public Recogniser WithBaseline(Recording rest) => Recipe.NeedsBaseline
        ? new(trained, calibration, RecipeRepresentation.Baseline(Recipe, rest, []))
        : throw new EegException($"This {Recipe.Name} recogniser was trained without a baseline, so it takes none.");

    /// <summary>Scores each window of a raw recording, and the whole.</summary>
    /// <exception cref="EegException">It lacks an electrode, holds NaN or a flat channel, or is shorter than a window.</exception>
    public Recognition Predict(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        List<string> warnings = [.. Warnings, .. recording.Warnings];
        var (samples, windows) = Encode(recording, warnings);
        if (recording.Duration - windows[^1].Window.Time.End is var rest && rest > recording.Duration / 10)
            warnings.Add(Invariant($"The last {rest:0.#} s do not fill a window of {Window:0.#} s, and are not scored."));

        var scores = Score(samples);
        return new(
            [.. windows.Select(cut =>
                cut.Fault is null ? new Prediction(cut.Window.Time, Classes, scores[cut.Window.Time]) : new(cut.Window.Time, cut.Fault))],
            Classes,
            [.. warnings.Distinct()]);
    }

    /// <summary>Starts predicting from samples as they arrive.</summary>
    /// <param name="channels">The names of the device's channels, in the order in which it sends them.</param>
    /// <param name="rate">Its sampling rate in hertz.</param>
    /// <param name="step">Seconds between predictions; by default the recipe's step.</param>
    /// <exception cref="EegException">An electrode is missing.</exception>
    public LiveRecogniser Listen(IReadOnlyList<string> channels, double rate, double? step = null) =>
        new(this, channels, rate, Valid.Positive(step, nameof(step)) ?? Recipe.Step ?? Window);

    /// <summary>Frees a network's native memory. On a calibrated copy it does nothing.</summary>
    public void Dispose()
    {
        if (!isCopy)
            (trained.Model as IDisposable)?.Dispose();
    }

    /// <summary>Scores one window that is already preprocessed.</summary>
    internal Prediction Predict(Recording window, TimeRange time) =>
        new(time, Classes, Score(Recipe.Encode(new(window, [new(new(0, time.Duration), window)], baseline), [])).Values.Single());

    private (SampleSet Samples, (SignalWindow Window, string? Fault)[] Windows) Encode(Recording raw, ICollection<string> warnings)
    {
        Preprocessing.CheckRate(Recipe, raw.Pick(Channels).Channels.Min(channel => channel.Rate), warnings);
        if (raw.Duration < Window - (1 / Recipe.Rate))
        {
            throw new EegException(Invariant($"The recording lasts {raw.Duration:0.###} s, and this recogniser needs {Window:0.###} s. ")
                + "Record for longer, or train with a shorter window.");
        }

        var (signal, windows) = RecipeRepresentation.Cut(Recipe, raw, Window, warnings);
        SignalWindow[] usable = [.. windows.Where(cut => cut.Fault is null).Select(cut => cut.Window)];
        return (Recipe.Encode(new(signal, usable, baseline), warnings), windows);
    }

    private Dictionary<TimeRange, float[]> Score(SampleSet samples) => samples
        .Zip(trained.Model.Predict((calibration ?? trained.AverageCalibration)?.Apply(samples) ?? samples))
        .GroupBy(pair => pair.First.Time, pair => pair.Second)
        .ToDictionary(window => window.Key, window => window.ToArray().MeanScores());
}
