namespace Eeg.Evaluation;

/// <summary>
/// How a recipe's calibration meets a study's data: what each person gives it, and what may then be concluded. Only this class asks which
/// kind of step it is.
/// </summary>
internal abstract class CalibrationMethod(IStep step)
{
    public IStep Step => step;

    /// <summary>Whether it is fitted on the scored trials. It then depends on the fold, and on the mix of classes that it sees.</summary>
    public abstract bool SeesTrials { get; }

    /// <summary>Null if the recipe calibrates nobody.</summary>
    public static CalibrationMethod? Of(IRecipe adapted, SurveyedTrials data) => adapted.Calibration switch
    {
        null => null,
        IRestCalibration onRest => new OnRest(onRest, data),
        var step => new OnTrials(step, data),
    };

    /// <summary>Whether people can have other samples in each of these folds.</summary>
    public bool DiffersBetween(IEnumerable<Fold> folds) => SeesTrials && !folds.All(fold => fold.HoldsPeopleOut);

    /// <summary>Stops the study if someone has not given what it needs.</summary>
    public virtual void EnsureGiven()
    {
    }

    /// <summary>How what people gave could betray their labels.</summary>
    public virtual IEnumerable<Concern> Concerns() => [];

    /// <summary>What it is fitted on for one person, whose trials have these samples.</summary>
    public abstract SamplesWithWarnings BasisOf(string person, SampleSet ownTrials);

    /// <summary>What it is fitted on for someone who has given nothing yet.</summary>
    public abstract SampleSet BasisOfEveryone(SampleSet allTrials, CancellationToken cancellationToken);

    private sealed class OnTrials(IStep step, SurveyedTrials data) : CalibrationMethod(step)
    {
        public override bool SeesTrials => true;

        public override SamplesWithWarnings BasisOf(string person, SampleSet ownTrials)
        {
            // What teaches is not scored, and is taken as a recogniser takes it.
            bool teaches = data.Teaching.Any(trial => trial.Key() == (person, ownTrials[0].Trial));
            return new SamplesWithWarnings(teaches ? ownTrials : data.Shares.Of(ownTrials), Notes: []);
        }

        public override SampleSet BasisOfEveryone(SampleSet allTrials, CancellationToken cancellationToken) => allTrials;
    }

    private sealed class OnRest(IRestCalibration onRest, SurveyedTrials data) : CalibrationMethod(onRest)
    {
        private readonly IRestCalibration calibration = onRest;

        public override bool SeesTrials => false;

        public override void EnsureGiven() => data.Rest.EnsureEveryoneHasSome();

        public override IEnumerable<Concern> Concerns() => RestConcerns.Of(data);

        public override SamplesWithWarnings BasisOf(string person, SampleSet ownTrials) => Represent(person);

        public override SampleSet BasisOfEveryone(SampleSet allTrials, CancellationToken cancellationToken)
        {
            SampleSet[] parts = InParallel.Map(data.Rest.People, person => Represent(person).Samples, cancellationToken);
            return new SampleSet(parts.SelectMany(part => part), parts[0].Shape, classes: [], parts[0].FeatureNames);
        }

        private SamplesWithWarnings Represent(string person)
        {
            EnsureGiven();
            Recording[] rest = [.. data.Rest.Of(person).Select(piece => piece.Read())];
            try
            {
                Notes notes = [];
                var made = new SamplesWithWarnings(calibration.Represent(rest, notes), notes.WithKinds());
                if (data.IsStrict && made.Notes.FirstOrDefault(note => note.Kind == NoteKind.LostSignal) is { } loss)
                    throw new EegException($"{loss.Text} A strict study stops there.");
                return made;
            }
            catch (EegException error) when (error is not EegFormatException)
            {
                throw new EegException($"The rest of subject {person}: {error.Message}", error);
            }
        }
    }
}
