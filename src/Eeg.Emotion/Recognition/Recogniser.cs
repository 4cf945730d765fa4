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

    private Recogniser(TrainedState trained, ITransform? calibration, Recording? baseline)
    {
        this.trained = trained;
        this.calibration = calibration;
        this.baseline = baseline;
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
    public bool NeedsCalibration => trained.AverageCalibration is not null && calibration is null;

    /// <summary>Whether it still needs <see cref="WithBaseline"/> to do as well as it did in validation.</summary>
    public bool NeedsBaseline => Recipe.NeedsBaseline && baseline is null;

    /// <summary>What a user must know of its training, and of a calibration or baseline that is missing.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningsOfWhatIsMissing(), .. trained.Warnings];

    internal SettledRecipe Settled => trained.Settled;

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
        SampleSet[] parts = [.. recordings.Select(recording => Recipe.Encode(Cut(recording, warnings: []), warnings: []))];
        if (parts.Sum(part => part.Count) < 2)
            throw new EegException(Invariant($"Calibration needs at least two windows of {Window:0.###} s. Record for longer."));

        var samples = new SampleSet(parts.SelectMany(part => part), parts[0].Shape, classes: [], parts[0].FeatureNames);
        return new Recogniser(trained, step.Fit(samples), baseline);
    }

    /// <summary>
    /// A recogniser that subtracts this raw recording of rest. It shares this one's model, so it works until this one is disposed.
    /// </summary>
    /// <exception cref="EegException">The recipe uses no baseline.</exception>
    public Recogniser WithBaseline(Recording rest)
    {
        if (!Recipe.NeedsBaseline)
            throw new EegException($"This {Recipe.Name} recogniser was trained without a baseline, so it takes none.");
        return new Recogniser(trained, calibration, Settled.PreprocessBaseline(rest, warnings: []));
    }

    /// <summary>Scores each window of a raw recording, and the whole.</summary>
    /// <exception cref="EegException">It lacks an electrode, holds NaN or a flat channel, or is shorter than a window.</exception>
    public Recognition Predict(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        List<string> warnings = [.. Warnings, .. recording.Warnings];
        WindowedSignal windowed = Cut(recording, warnings);
        Dictionary<TimeRange, float[]> scores = Score(Recipe.Encode(windowed, warnings));

        double leftOver = recording.Duration - windowed.AllWindows[^1].Window.Time.End;
        if (leftOver > recording.Duration / 10)
            warnings.Add(Invariant($"The last {leftOver:0.#} s do not fill a window of {Window:0.#} s, and are not scored."));

        Prediction PredictionOf(JudgedWindow judged)
        {
            TimeRange time = judged.Window.Time;
            return judged.Fault is null ? new Prediction(time, Classes, scores[time]) : new Prediction(time, judged.Fault);
        }

        return new Recognition([.. windowed.AllWindows.Select(PredictionOf)], Classes, [.. warnings.Distinct()]);
    }

    /// <summary>Starts predicting from samples as they arrive.</summary>
    /// <param name="channels">The names of the device's channels, in the order in which it sends them.</param>
    /// <param name="rate">Its sampling rate in hertz.</param>
    /// <param name="step">Seconds between predictions; by default the recipe's step.</param>
    /// <exception cref="EegException">An electrode is missing.</exception>
    public LiveRecogniser Listen(IReadOnlyList<string> channels, double rate, double? step = null) =>
        new(this, channels, rate, Ensure.Positive(step) ?? Recipe.Step ?? Window);

    /// <summary>Frees a network's native memory. On a calibrated copy it does nothing.</summary>
    public void Dispose()
    {
        if (isCopy)
            return;
        trained.Model.DisposeIfNeeded();
        trained.AverageCalibration.DisposeIfNeeded();
    }

    /// <summary>Scores one window that is already preprocessed.</summary>
    internal Prediction Predict(Recording window, TimeRange time)
    {
        var whole = new SignalWindow(new TimeRange(0, time.Duration), window);
        var windowed = new WindowedSignal(window, [new JudgedWindow(whole)]) { Baseline = baseline };
        SampleSet samples = Recipe.Encode(windowed, warnings: []);
        return new Prediction(time, Classes, Score(samples).Values.Single());
    }

    private IEnumerable<string> WarningsOfWhatIsMissing()
    {
        const string Consequence = "Expect less than the validated score.";
        if (NeedsCalibration)
            yield return $"There is no calibration recording, so the average of the people in training stands in. {Consequence}";
        if (NeedsBaseline)
            yield return $"There is no baseline recording, so none is subtracted, unlike in training. {Consequence}";
    }

    private WindowedSignal Cut(Recording raw, ICollection<string> warnings)
    {
        Settled.CheckRate(raw.Pick(Channels).Channels.Min(channel => channel.Rate), warnings);

        // Resampling can add the one sample that a recording lacks.
        if (raw.Duration < Window - (1 / Settled.Rate))
        {
            throw new EegException(Invariant($"The recording lasts {raw.Duration:0.###} s, and this recogniser needs {Window:0.###} s. ")
                + "Record for longer, or train with a shorter window.");
        }

        WindowedSignal windowed = Settled.Cut(raw, Window, warnings);
        windowed.Baseline = baseline;
        return windowed;
    }

    /// <summary>The scores of each window. Where each channel gives a sample of its own, they are the mean of those.</summary>
    private Dictionary<TimeRange, float[]> Score(SampleSet samples)
    {
        ITransform? adjustment = calibration ?? trained.AverageCalibration;
        float[][] scores = trained.Model.Predict(adjustment?.Apply(samples) ?? samples);
        return samples.Zip(scores, (sample, row) => (sample.Time, Scores: row))
            .GroupBy(scored => scored.Time, scored => scored.Scores)
            .ToDictionary(window => window.Key, window => window.ToArray().MeanScores());
    }
}
