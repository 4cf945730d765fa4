using System.Numerics.Tensors;

namespace Eeg.Evaluation;

/// <summary>
/// Scores the controls on a study's folds, trial by trial. Each gets what the recipe gets of a person: it is tried as measured, and centred
/// as the recipe calibrates or is taught, and the better counts.
/// </summary>
internal sealed class ControlScoring
{
    /// <summary>Begins the name of a feature that is 0 where it is absent.</summary>
    public const string Flag = "is ";

    private readonly LabelledData labels;
    private readonly SurveyedTrials data;
    private readonly StudyDesign design;
    private readonly int[] classes;
    private readonly Func<int, Func<string, IEnumerable<ControlMeasures>>>[] centrings;

    private ControlScoring(LabelledData labels, SurveyedTrials data, StudyDesign design, CalibrationMethod[] calibrations)
    {
        this.labels = labels;
        this.data = data;
        this.design = design;
        classes = [.. labels.Trials.Select(labels.IndexOf)];
        centrings = [.. CentringsOf(calibrations)];
    }

    public static IControl[] All { get; } =
    [
        new EyeControl(), new MuscleControl(), new SizeControl(), new HumControl(), new ElectrodeControl(), new RecordingControl(),
        new LengthControl(),
    ];

    public static ControlScore[] Of(LabelledData labels, SurveyedTrials data, StudyDesign design, CalibrationMethod[] calibrations)
    {
        var scoring = new ControlScoring(labels, data, design, calibrations);
        return InParallel.Map([.. Enumerable.Range(0, All.Length)], control => new ControlScore(All[control].Name, scoring.Score(control)));
    }

    /// <summary>Each way to centre people, which for a fold gives the recordings that a person is centred on.</summary>
    private IEnumerable<Func<int, Func<string, IEnumerable<ControlMeasures>>>> CentringsOf(CalibrationMethod[] calibrations)
    {
        ControlMeasures MeasuresOf(Trial trial) => data.SurveyOf(trial).Controls;
        ILookup<string, ControlMeasures> all = labels.Trials.ToLookup(trial => trial.Subject, MeasuresOf);
        ILookup<string, ControlMeasures> teaching = labels.Teaching.ToLookup(trial => trial.Subject, MeasuresOf);
        if (teaching.Count > 0)
            yield return _ => person => teaching[person];
        if (calibrations.Any(method => !method.SeesTrials))
            yield return _ => person => data.Rest.Of(person).Select(piece => piece.Controls);
        if (!calibrations.Any(method => method.SeesTrials))
            yield break;

        yield return fold =>
        {
            var training = design.Folds[fold].Training.Select(place => labels.Trials[place]).ToLookup(trial => trial.Subject, MeasuresOf);
            return person => training.Contains(person) ? training[person] : all[person];
        };
    }

    private double Score(int control)
    {
        ControlMeasures[] measures = [.. labels.Trials.Select(trial => data.SurveyOf(trial).Controls)];
        var table = new FeatureTable(measures.Select(own => own.Of(control)));
        Dictionary<ControlMeasures, double[]> known = [];
        double[] RowOf(ControlMeasures own) => known.TryGetValue(own, out double[]? row) ? row : known[own] = table.RowOf(own.Of(control));

        double[][] rows = Array.ConvertAll(measures, RowOf);
        double best = Accuracy(_ => place => rows[place]);
        foreach (var basisIn in centrings)
        {
            best = Math.Max(best, Accuracy(fold =>
            {
                Func<string, IEnumerable<ControlMeasures>> basisOf = basisIn(fold);
                Dictionary<string, double[]> centres = [];
                return place =>
                {
                    string person = labels.Trials[place].Subject;
                    if (!centres.TryGetValue(person, out double[]? centre))
                        centre = centres[person] = table.MeanOf([.. basisOf(person).Select(RowOf)]);
                    double[] centred = new double[centre.Length];
                    TensorPrimitives.Subtract(rows[place], centre, centred);
                    return centred;
                };
            }));
        }

        return best;
    }

    private double Accuracy(Func<int, Func<int, double[]>> rowsInFold)
    {
        double[] credit = new double[labels.Classes.Count];
        int[] tested = new int[labels.Classes.Count];
        foreach (var (fold, (training, test)) in design.Folds.Index())
        {
            Func<int, double[]> rowOf = rowsInFold(fold);
            var model = new NearestCentre(Array.ConvertAll(training, place => (rowOf(place), classes[place])));
            foreach (int place in test)
            {
                int[] likeliest = model.Likeliest(rowOf(place));
                credit[classes[place]] += likeliest.Contains(classes[place]) ? 1.0 / likeliest.Length : 0;
                tested[classes[place]]++;
            }
        }

        return credit.Zip(tested).Where(own => own.Second > 0).Average(own => own.First / own.Second);
    }

    /// <summary>Puts named features in columns.</summary>
    private sealed class FeatureTable
    {
        private readonly Dictionary<string, int> columns;
        private readonly double[] usual;

        public FeatureTable(IEnumerable<IEnumerable<(string Name, double Value)>> trials)
        {
            var byName = trials.SelectMany(own => own).GroupBy(own => own.Name, own => own.Value).Where(own => own.Count() > 1).ToArray();
            columns = byName.Index().ToDictionary(entry => entry.Item.Key, entry => entry.Index);
            usual = Array.ConvertAll(byName, own => own.Key.StartsWith(Flag, StringComparison.Ordinal) ? 0 : own.Average());
        }

        public double[] RowOf(IEnumerable<(string Name, double Value)> features)
        {
            double[] row = [.. usual];
            foreach (var (name, value) in features.Where(own => columns.ContainsKey(own.Name)))
                row[columns[name]] = value;
            return row;
        }

        public double[] MeanOf(double[][] rows)
        {
            double[] mean = rows.Length == 0 ? [.. usual] : new double[usual.Length];
            foreach (double[] row in rows)
                TensorPrimitives.MultiplyAdd(row, 1.0 / rows.Length, mean, mean);
            return mean;
        }
    }
}
