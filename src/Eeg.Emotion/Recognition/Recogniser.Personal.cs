namespace Eeg.Emotion;

public sealed partial class Recogniser
{
    internal Person Person => adjusted.Person;

    /// <summary>A recogniser adjusted to one person. It keeps what they have taught.</summary>
    /// <param name="recordings">
    /// Their raw recordings, without labels: half a minute of sitting still for <see cref="Calibration.Rest"/>, and for
    /// <see cref="Calibration.PerSubject"/> about equal amounts of all the states to be told apart.
    /// </param>
    /// <exception cref="EegException">The recipe uses no calibration, or the recordings are too short or mostly not like EEG.</exception>
    public Recogniser CalibratedOn(params IReadOnlyList<Recording> recordings)
    {
        ArgumentNullException.ThrowIfNull(recordings);
        Person.EnsureCanBeCalibrated();
        return For(Person with { Calibration = PersonalCalibration.Fit(trained, recordings, Scrutiny) });
    }

    /// <summary>
    /// A recogniser that has also learned from one person's labelled raw recordings, beside any that it was taught before. Half a minute
    /// of each class is a good start. Calibrate it first, if the recipe takes rest. It keeps the latest 200 windows of each class.
    /// </summary>
    /// <example>
    /// <code>
    /// Recogniser taught = personal.TaughtOn(("pleasant", pleasant), ("unpleasant", unpleasant));
    /// </code>
    /// </example>
    /// <exception cref="EegException">A class is unknown, there is only one, or the recordings are mostly not like EEG.</exception>
    public Recogniser TaughtOn(params IReadOnlyList<(string Label, Recording Signal)> examples)
    {
        ArgumentNullException.ThrowIfNull(examples);
        Lesson[] lessons = [.. examples.Select(example => new Lesson(example.Label, example.Signal))];
        Recording[] basis = NeedsCalibration && Person.IsUnknown ? CalibrationBasis.ChooseFrom(setAside: [], lessons) : [];
        return (basis.Length > 0 ? CalibratedOn(basis) : this).TaughtBy(lessons);
    }

    /// <summary>
    /// A recogniser that is calibrated on one person's <see cref="Dataset.Calibrations"/> and taught on their
    /// <see cref="Dataset.Teaching"/>, as a study does it. The other trials are not read.
    /// </summary>
    /// <param name="person">Their data set.</param>
    /// <param name="scheme">What gives a trial its class; by default the built-in scheme of training, or else the trial's label.</param>
    /// <exception cref="EegException">It holds several people, or what it holds cannot calibrate or teach.</exception>
    public Recogniser AdjustedTo(Dataset person, EmotionScheme? scheme = null)
    {
        ArgumentNullException.ThrowIfNull(person);
        var given = new PersonalData(person, scheme, trained);
        Recogniser calibrated = given.Calibration.Count > 0 ? CalibratedOn(given.Calibration) : this;
        return given.Lessons.Count > 0 ? calibrated.TaughtBy(given.Lessons) : calibrated;
    }

    /// <summary>
    /// Writes the person's calibration and examples to a file, atomically. It holds no raw EEG, and suits only this model.
    /// </summary>
    /// <exception cref="EegException">It is adjusted to nobody.</exception>
    public void SaveProfile(string path) => ProfileFile.Write(path, trained, Person);

    /// <summary>Writes what a profile would hold to a stream, which stays open.</summary>
    public void SaveProfile(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ProfileFile.Write(stream, trained, Person);
    }

    /// <summary>A recogniser adjusted to the person whose profile <see cref="SaveProfile(string)"/> wrote.</summary>
    /// <exception cref="EegFormatException">The file is damaged, was made for another recogniser, or is from a newer release.</exception>
    public Recogniser WithProfile(string path) => For(ProfileFile.Read(path, trained));

    /// <summary>Reads a profile from the rest of a stream, which stays open.</summary>
    public Recogniser WithProfile(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return For(ProfileFile.Read(stream, trained));
    }

    internal Recogniser For(Person person) => new(trained, adjusted with { Person = person });

    private Recogniser TaughtBy(IReadOnlyList<Lesson> lessons) => For(new Teacher(this, trained).Teach(lessons));

    private IEnumerable<string> WarningsOfReuse(Recording recording)
    {
        if (Person.IsUnknown)
            yield break;

        SampleMarks marks = trained.MarksOf(recording);
        if (Person.MarksOfExamples.Any(taught => marks.Meets(taught.Marks)))
        {
            yield return "This recording is also among the examples, so its answer was given away. Judge by other recordings.";
        }
        else if (Person.Calibration?.SharesSamplesWith(marks) == true)
        {
            yield return "This recording is also in the calibration, which moves it towards the centre whatever its state. "
                + "Calibrate on other recordings.";
        }
    }
}
