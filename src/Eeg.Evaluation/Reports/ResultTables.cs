using System.Globalization;

namespace Eeg.Evaluation;

/// <summary>The tables of one result. The CSV files hold nothing that varies between equal runs.</summary>
internal static class ResultTables
{
    /// <summary>The key is the measure's name in <c>results.json</c>.</summary>
    public static IReadOnlyList<(string Key, string Title, Func<ConfusionMatrix, double> Of)> Measures { get; } =
    [
        ("accuracy", "Accuracy", matrix => matrix.Accuracy),
        ("balancedAccuracy", "Balanced accuracy", matrix => matrix.BalancedAccuracy),
        ("precision", "Precision", matrix => matrix.Precision),
        ("recall", "Recall", matrix => matrix.Recall),
        ("f1", "F1", matrix => matrix.F1),
        ("kappa", "Kappa", matrix => matrix.Kappa),
        ("averagedAccuracy", "Averaged accuracy", matrix => matrix.AveragedAccuracy),
    ];

    public static TextTable Scores(StudyResult result)
    {
        static string Figure(double? value) => value is null ? "none" : Invariant($"{value:0.000}");
        static string Range(Interval? interval) => interval is { } range ? Invariant($"{range.Low:0.00}-{range.High:0.00}") : "none";
        static string[] Cells(Metrics metrics, Func<ConfusionMatrix, double> measure)
        {
            var (mean, sd) = metrics.OverFolds(measure);
            string spread = metrics.ByFold.Count > 1 ? $"{Figure(mean)} ± {Figure(sd)}" : "";
            return [Figure(measure(metrics.Pooled)), spread];
        }

        IReadOnlyList<string> Row(string title, Func<Metrics, string> cell) =>
            [title, cell(result.PerSample), "", cell(result.PerTrial), ""];

        return new(["", "Per sample", "Folds: mean ± SD", "Per trial", "Folds: mean ± SD"],
        [
            .. Measures.Select(measure =>
                (string[])[measure.Title, .. Cells(result.PerSample, measure.Of), .. Cells(result.PerTrial, measure.Of)]),
            Row("ROC AUC", metrics => Figure(metrics.RocAuc)),
            Row("Probability error", metrics => Figure(metrics.CalibrationError)),
            Row("Majority baseline", metrics => Figure(metrics.Pooled.MajorityBaseline)),
            Row("Accuracy, 95% interval", metrics => Range(metrics.AccuracyInterval)),
            Row("Balanced, 95% interval", metrics => Range(metrics.BalancedAccuracyInterval)),
            Row("Count", metrics => Invariant($"{metrics.Pooled.Total}")),
        ]);
    }

    public static string Predictions(StudyResult result)
    {
        IReadOnlyList<string> classes = result.Setup.Classes;
        return Csv(LeakMark(result), ["subject", "trial", "true", "predicted", .. classes.Select(name => $"score_{name}")],
            result.Trials.Select(trial => (string[])
            [
                trial.Subject, trial.Trial, classes[trial.Actual], classes[trial.Predicted],
                .. trial.Scores.Select(score => score.ToString("0.######", CultureInfo.InvariantCulture)),
            ]), textColumns: 4);
    }

    /// <summary>The predicted class of each trial (rows) of each person (columns), as Aracena et al. (2015) give it.</summary>
    public static string TrialsBySubjects(StudyResult result)
    {
        var predicted = result.Trials.ToDictionary(trial => (trial.Subject, trial.Trial), trial => result.Setup.Classes[trial.Predicted]);
        var people = result.Record.TrialOrder.Where(trial => predicted.ContainsKey((trial.Subject, trial.Trial)))
            .GroupBy(trial => trial.Subject).ToArray();

        // A row must mean the same for everyone: the stimulus, else an id that people share, else the place among a person's trials.
        bool byStimulus = people.All(own => own.Select(trial => trial.Stimulus).OfType<string>().Distinct().Count() == own.Count());
        bool byId = predicted.Keys.DistinctBy(key => key.Trial).Count() < predicted.Count;
        string RowOf(TrialName trial, int place)
        {
            if (byStimulus)
                return trial.Stimulus!;
            return byId ? trial.Trial : Invariant($"{place + 1}");
        }

        var cells = people.SelectMany(own => own.Select((trial, place) =>
            (Row: RowOf(trial, place), trial.Subject, Class: predicted[(trial.Subject, trial.Trial)])));
        IEnumerable<string[]> rows = cells.GroupBy(cell => cell.Row).Select(row =>
            people.Select(own => row.FirstOrDefault(cell => cell.Subject == own.Key).Class ?? "").Prepend(row.Key).ToArray());
        return Csv(LeakMark(result), ["trial", .. people.Select(own => own.Key)], rows, textColumns: people.Length + 1);
    }

    public static string? LeakMark(StudyResult result)
    {
        if (!result.Setup.Leaks)
            return null;
        if (result.Setup.IsCalibratedOnRest && !result.Record.Setup.Leaks)
            return "LEAK: calibration saw some of the trials";
        return result.Record.LeaksThroughCalibration() ? "LEAK: calibration saw this trial" : "LEAK: this trial was also in training";
    }

    /// <summary>A leak is marked on every row, so that it survives sorting and copying.</summary>
    public static string Csv(string? leakMark, string[] header, IEnumerable<string[]> rows, int textColumns)
    {
        string Line(IEnumerable<string> cells, string? mark) => string.Join(",", leakMark is null ? cells : cells.Append(mark)) + "\n";
        string Escape(string cell, int column) => column < textColumns ? CsvText.Cell(cell) : cell;

        IEnumerable<string> body = rows.Select(row => Line(row.Select(Escape), leakMark));
        return Line(header.Select(CsvText.Cell), "warning") + string.Concat(body);
    }
}
