using System.Diagnostics.CodeAnalysis;

namespace Eeg.Emotion;

/// <summary>
/// A trained recipe that classifies raw recordings. It matches channels by name, resamples as needed, and declines windows that are not
/// like EEG. It is immutable and safe to call from several threads. Get one from <see cref="StudyExtensions.Train"/> or <c>Load</c>.
/// The methods that adjust it return a copy that shares its model, and so works until it is disposed.
/// </summary>
/// <example>
/// <code>
/// using Recogniser loaded = Recogniser.Load("out/simulated.eegmodel");
/// Recogniser personal = loaded.CalibratedOn(rest);
/// Recognition result = personal.Predict(trial.Read().Signal);
/// </code>
/// </example>
public sealed partial class Recogniser : IDisposable
{
    // A model cannot be stopped in the middle of a call.
    private const int SamplesBetweenChecks = 32;

    private readonly TrainedState trained;
    private readonly Adjustments adjusted;
    private readonly bool isCopy;

    internal Recogniser(TrainedState trained)
    {
        this.trained = trained;
        adjusted = new Adjustments(new Scrutiny(trained.Gate), Person.Unknown(trained));
    }

    private Recogniser(TrainedState trained, Adjustments adjusted)
    {
        this.trained = trained;
        this.adjusted = adjusted;
        isCopy = true;
    }

    /// <summary>The recipe, with every setting as it was trained.</summary>
    public Recipe Recipe => Settled.Recipe;

    /// <summary>The classes that it tells apart.</summary>
    public IReadOnlyList<string> Classes => trained.Classes;

    /// <summary>The EEG channels that a recording must have, in any order and among any others.</summary>
    public IReadOnlyList<string> Channels => Settled.InputChannels;

    /// <summary>Seconds in each window: the recipe's, or the shortest training trial's where it takes trials whole.</summary>
    public double Window => trained.Window;

    /// <summary>Whether it still needs <see cref="CalibratedOn"/> to do as well as it did in validation.</summary>
    public bool NeedsCalibration => trained.AverageCalibration is not null && Person.Calibration is null;

    /// <summary>Whether it still needs <see cref="WithBaseline"/> to do as well as it did in validation.</summary>
    public bool NeedsBaseline => Recipe.NeedsBaseline && adjusted.Baseline is null;

    /// <summary>What a user must know of its training, and of a calibration, examples or a baseline that are missing or poor.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningsOfWhatIsMissing(), .. Person.Warnings(Classes), .. trained.Warnings];

    internal SettledRecipe Settled => trained.Settled;

    internal Scrutiny Scrutiny => adjusted.Scrutiny with { Eyes = Person.Calibration?.Eyes };

    internal CalibrationBasis CalibrationBasis => CalibrationBasis.Of(trained);

    /// <summary>
    /// Reads a file that <see cref="Save(string)"/> wrote. It holds only text and numbers, and no code in it is run. The exception is
    /// a model of an <see cref="MLNetLearner"/>, which goes through ML.NET's own loader: open only those that you trust.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="recipe">
    /// Only for a recogniser of <see cref="Recipes.OfFeatures"/>: that recipe again, since a file cannot hold your code.
    /// </param>
    /// <exception cref="EegFormatException">The file is damaged, of another kind, or from a newer release.</exception>
    /// <exception cref="EegException">It holds a network, and the program has neither libtorch nor Eeg.Models.Onnx.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "Every call that bound to this overload still does.")]
    public static Recogniser Load(string path, CustomFeatureRecipe? recipe = null) => new(RecogniserFile.Read(path, recipe));

    /// <summary>
    /// Reads a recogniser of your own parts, whose <paramref name="recipe"/> brings the code that a file cannot hold. The settings,
    /// those of the parts too, are restored from the file.
    /// </summary>
    public static Recogniser Load(string path, Recipe? recipe) => new(RecogniserFile.Read(path, recipe));

    /// <summary>Reads a saved recogniser from the rest of a stream, such as an embedded resource. The stream stays open.</summary>
    public static Recogniser Load(Stream stream) => Load(stream, recipe: null);

    /// <summary>Reads a recogniser of your own parts, which the recipe brings, from the rest of a stream.</summary>
    public static Recogniser Load(Stream stream, Recipe? recipe)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new Recogniser(RecogniserFile.Read(stream, recipe));
    }

    /// <summary>Writes one file, atomically. No adjustment is part of it: what it knows of a person goes into a profile.</summary>
    public void Save(string path) => RecogniserFile.Write(path, trained);

    /// <summary>Writes what its file would hold to a stream, which stays open.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        RecogniserFile.Write(stream, trained);
    }

    /// <summary>
    /// Writes its model as a plain <c>.onnx</c> file, from a sample to its scores. Filtering, windows, the making of samples and any
    /// calibration are left to the program that runs it; the metadata gives their settings, and the classes.
    /// </summary>
    /// <exception cref="EegException">The model is neither a network nor an SVM, or is larger than 2 GB.</exception>
    public void ExportOnnx(string path) => trained.Model.ExportOnnx(path, Classes, OnnxMetadata.Of(trained));

    /// <summary>A recogniser that subtracts this raw recording of rest.</summary>
    /// <exception cref="EegException">The recipe uses no baseline.</exception>
    public Recogniser WithBaseline(Recording rest)
    {
        if (!Recipe.NeedsBaseline)
            throw new EegException($"This {Recipe.Name} recogniser was trained without a baseline, so it takes none.");
        return new Recogniser(trained, adjusted with { Baseline = Settled.PreprocessBaseline(rest, Scrutiny.Eyes, warnings: []) });
    }

    /// <summary>A recogniser that scores every window that a study would, however unlike EEG it is.</summary>
    public Recogniser WithoutQualityChecks() => new(trained, adjusted with { Scrutiny = Scrutiny with { Gate = null } });

    /// <summary>
    /// A recogniser that estimates a bad electrode from its neighbours instead of declining the window, and names it in
    /// <see cref="Prediction.EstimatedElectrodes"/>. At most a quarter may be bad, and two of each one's three nearest must be good.
    /// Call it before calibrating.
    /// </summary>
    /// <exception cref="EegException">It has too few electrodes at known places, or its recipe removes the eyes.</exception>
    public Recogniser EstimatingBadElectrodes()
    {
        if (Settled.RemovesEyes)
            throw new EegException("Removing the eyes needs every electrode throughout. Train with interpolate=true instead.");
        ElectrodeEstimator.EnsureOneCanBeSpared(Channels);
        return new Recogniser(trained, adjusted with { Scrutiny = Scrutiny with { EstimatesElectrodes = true } });
    }

    /// <summary>A recogniser that gives no label where the likeliest class has less than this probability.</summary>
    /// <exception cref="EegException">It was trained without <see cref="Recipe.Probabilities"/>.</exception>
    public Recogniser UnsureBelow(double probability)
    {
        Ensure.Between(probability, 0, 1);
        if (!Recipe.Probabilities)
            throw new EegException("This recogniser's scores are not probabilities, so no threshold suits them. Train with probabilities.");
        return new Recogniser(trained, adjusted with { UnsureBelow = probability });
    }

    /// <summary>A recogniser whose scores are a running mean, in which a window's weight falls to 1/e in this many seconds.</summary>
    public Recogniser SmoothedOver(double seconds) => new(trained, adjusted with { SmoothingSeconds = Ensure.Positive(seconds) });

    /// <summary>Scores each window of a raw recording, and the whole. Short losses, as NaN or gaps, are bridged.</summary>
    /// <exception cref="EegException">It lacks an electrode, holds a flat channel, or has no window that can be used.</exception>
    public Recognition Predict(Recording recording) => Predict(recording, CancellationToken.None);

    /// <summary>Scores each window of a raw recording, and the whole. It can be cancelled once the recording is filtered.</summary>
    public Recognition Predict(Recording recording, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(recording);
        cancellationToken.ThrowIfCancellationRequested();
        List<string> warnings = [.. Warnings, .. recording.Warnings];
        WindowedSignal windowed = trained.Cut(recording, Scrutiny, warnings).EnsureSomeAreUsable();
        windowed.Cancellation = cancellationToken;
        var scores = Read(windowed, warnings).ToDictionary(window => window.Key, window => Person.Taught.Score(window.Value));
        warnings.AddRange(WarningsAbout(recording, windowed).Concat(WarningsOfReuse(recording)));

        Decisions decisions = StartDeciding();
        Prediction PredictionOf(JudgedWindow judged) =>
            decisions.Next(judged.Window.Time, judged.Verdict, judged.Fault is null ? scores[judged.Window.Time] : null);

        Prediction[] windows = [.. windowed.AllWindows.Select(PredictionOf)];
        float[] means = scores.Values.ToArray().MeanScores();
        return new Recognition(windows, means, Classes, adjusted.UnsureBelow, [.. warnings.Distinct()]);
    }

    /// <summary>Starts predicting from samples as they arrive.</summary>
    /// <param name="channels">The names of the device's channels, in the order in which it sends them.</param>
    /// <param name="rate">Its sampling rate in hertz.</param>
    /// <param name="step">Seconds between predictions; by default the recipe's step.</param>
    /// <exception cref="EegException">An electrode is missing, or the recipe removes the eyes other than by the calibration.</exception>
    public LiveRecogniser Listen(IReadOnlyList<string> channels, double rate, double? step = null) =>
        new(this, channels, rate, StepOrUsual(step), restSeconds: null);

    /// <summary>
    /// As <see cref="Listen"/>, but calibrates on the start of the stream, for which the person sits still. Until that has succeeded,
    /// predictions have a fault that says so. Rest that cannot be used is taken again.
    /// </summary>
    /// <param name="channels">The names of the device's channels, in the order in which it sends them.</param>
    /// <param name="rate">Its sampling rate in hertz.</param>
    /// <param name="restSeconds">How long the person rests.</param>
    /// <param name="step">Seconds between predictions; by default the recipe's step.</param>
    /// <exception cref="EegException">The recipe uses no calibration, or the rest is too short for it.</exception>
    public LiveRecogniser CalibrateAndListen(IReadOnlyList<string> channels, double rate, double restSeconds = 30, double? step = null)
    {
        double needed = CalibrationBasis.FewestSeconds;
        Person.EnsureCanBeCalibrated();
        if (Ensure.Positive(restSeconds) < needed)
            throw new EegException(Invariant($"Calibration needs at least {needed:0.###} s, not {restSeconds:0.###} s."));
        return new LiveRecogniser(this, channels, rate, StepOrUsual(step), restSeconds);
    }

    /// <summary>Frees a network's native memory. On an adjusted copy it does nothing.</summary>
    public void Dispose()
    {
        if (isCopy)
            return;
        trained.Model.DisposeIfNeeded();
        trained.AverageCalibration.DisposeIfNeeded();
    }

    /// <summary>Reads one window that is already preprocessed.</summary>
    internal Reading[] Read(SignalWindow window) => Read(WindowedSignal.OfOne(window), warnings: []).Values.Single();

    /// <summary>What the model makes of each usable window: one reading, or one for each channel.</summary>
    internal OrderedDictionary<TimeRange, Reading[]> Read(WindowedSignal windowed, ICollection<string> warnings)
    {
        windowed.Baseline = adjusted.Baseline;
        SampleSet samples = windowed.Encode(Recipe, warnings);
        ITransform? calibration = Person.Calibration?.Transform ?? trained.AverageCalibration;
        List<Reading> readings = [];
        foreach (int[] chunk in Enumerable.Range(0, samples.Count).Chunk(SamplesBetweenChecks))
        {
            windowed.Cancellation.ThrowIfCancellationRequested();
            SampleSet some = samples.Subset(chunk);
            readings.AddRange(Person.Taught.Read(calibration?.Apply(some) ?? some));
        }

        var byWindow = samples.Zip(readings).GroupBy(read => read.First.Time, read => read.Second);
        return new(byWindow.Select(window => KeyValuePair.Create(window.Key, window.ToArray())));
    }

    internal Decisions StartDeciding() => new(Classes, adjusted.UnsureBelow, adjusted.SmoothingSeconds);

    /// <summary>Its <see cref="Warnings"/>, were it about to be calibrated.</summary>
    internal IReadOnlyList<string> WarningsOfTraining() => trained.Warnings;

    private double StepOrUsual(double? step) => Ensure.Positive(step) ?? Recipe.Step ?? Window;

    private IEnumerable<string> WarningsOfWhatIsMissing()
    {
        const string Consequence = "It is then right less often.";
        if (NeedsCalibration)
            yield return $"Until it is calibrated on each new person, the average of those in training stands in. {Consequence}";
        if (NeedsBaseline)
            yield return $"There is no baseline recording, so none is subtracted, unlike in training. {Consequence}";
    }

    private IEnumerable<string> WarningsAbout(Recording recording, WindowedSignal windowed)
    {
        double leftOver = recording.Duration - windowed.AllWindows[^1].Window.Time.End;
        if (leftOver > recording.Duration / 10)
            yield return Invariant($"The last {leftOver:0.#} s do not fill a window of {Window:0.#} s, and are not scored.");

        string[] faults = [.. windowed.AllWindows.Select(window => window.Fault?.Text).OfType<string>()];
        if (2 * faults.Length > windowed.AllWindows.Count)
            yield return $"{faults.Length} of {windowed.AllWindows.Count} windows were declined, so the others are in doubt: {faults[0]}.";

        Verdict[] verdicts = [.. windowed.AllWindows.Select(window => window.Verdict)];
        if (verdicts.Select(verdict => verdict.Advice).OfType<string>().FirstOrDefault() is { } advice)
            yield return $"It cost no window, but {advice}.";
        foreach (var (electrode, count) in verdicts.SelectMany(verdict => verdict.Estimated).CountBy(name => name))
            yield return $"{electrode} was estimated from its neighbours in {count} of {verdicts.Length} windows.";
    }

    private sealed record Adjustments(Scrutiny Scrutiny, Person Person)
    {
        public Recording? Baseline { get; init; }

        public double UnsureBelow { get; init; }

        public double? SmoothingSeconds { get; init; }
    }
}
