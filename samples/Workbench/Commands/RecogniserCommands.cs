using System.Text.Json;

namespace Workbench;

internal static class RecogniserCommands
{
    public static Command Train(CancellationToken stop)
    {
        var model = new Option<string>("--model") { Required = true, HelpName = "FILE", Description = "The recogniser file to write." };
        var command = new Command("train", "Trains a recipe on all trials, and saves the recogniser.");
        var arguments = new StudyArguments(command);
        command.Add(model);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(model);
            CheckWritable(path);
            Study study = arguments.Read(parsed).Study;
            using Recogniser recogniser = ProgressDisplay.While(progress => study.Train(progress, stop));
            recogniser.Save(path);
            Messages.Warn(recogniser.Warnings);
            Messages.Result(
                $"Saved {path}. It tells {string.Join(", ", recogniser.Classes)} apart in windows of {recogniser.Window:0.###} s, "
                    + $"from {string.Join(" ", recogniser.Channels)}.\nTraining gives no score: use the run command for that.");
        });
        return command;
    }

    public static Command Teach()
    {
        Option<string> model = SavedModel();
        var data = new Option<string>("--data")
        {
            Required = true,
            HelpName = "MANIFEST",
            Description = "One person's rows with use=calibration and use=teach.",
        };
        var profile = new Option<string>("--profile") { Required = true, HelpName = "FILE", Description = "The profile to write." };
        var subject = new Option<string>("--subject")
        {
            HelpName = "ID",
            Description = "Whose rows to take, if there are several people's.",
        };
        var labels = new Option<string>("--labels") { HelpName = "SCHEME", Description = "The label scheme; by default that of training." };
        var command = new Command("teach", "Calibrates and teaches a recogniser to one person, and writes their profile.")
        {
            model, data, profile, subject, labels,
        };
        var adjustments = new AdjustmentArguments(command, predicts: false);
        var reading = new ReadingArguments(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(profile);
            CheckProfilePath(path);
            EmotionScheme? scheme = parsed.GetValue(labels) is { } name ? EmotionScheme.Parse(name) : null;
            using Recogniser loaded = Recogniser.Load(parsed.GetRequiredValue(model));
            Dataset person =
                RowsOf(parsed.GetValue(subject), reading.With(parsed, given => Datasets.Open(parsed.GetRequiredValue(data), given)));

            Recogniser adjusted = adjustments.ApplyTo(loaded, parsed).AdjustedTo(person, scheme);
            adjusted.SaveProfile(path);
            Messages.Warn([.. person.Warnings, .. person.Skipped.Select(row => $"Left out {row.Id}: {row.Reason}"), .. adjusted.Warnings]);
            string calibrated = loaded.NeedsCalibration && !adjusted.NeedsCalibration ? "calibrated" : "not calibrated";
            string taught = Counts.Of(person.Teaching.Count, "recording");
            Messages.Result($"Saved {path}: {calibrated}, and taught on {taught}. Use it with --profile.");
        });
        return command;
    }

    public static Command Predict(CancellationToken stop)
    {
        Option<string> model = SavedModel();
        var calibration = new Option<string[]>("--calibration")
        {
            HelpName = "FILE",
            Description = "The same person at rest, or in all states if trained with calibration=per-subject; repeat for several.",
        };
        var baseline = new Option<string>("--baseline")
        {
            HelpName = "FILE",
            Description = "A recording of rest, for a recipe that subtracts one.",
        };
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command("predict", "Classifies a recording, window by window and as a whole.")
        {
            model, calibration, baseline, json,
        };
        var adjustments = new AdjustmentArguments(command, predicts: true);
        var recording = new RecordingArguments(command, "RECORDING");
        command.SetAction(parsed =>
        {
            using Recogniser loaded = Recogniser.Load(parsed.GetRequiredValue(model));
            Recogniser recogniser = adjustments.ApplyTo(loaded, parsed);
            if (parsed.GetValue(calibration) is [_, ..] files)
                recogniser = recogniser.CalibratedOn([.. files.Select(file => recording.Read(parsed, file))]);
            if (parsed.GetValue(baseline) is { } rest)
                recogniser = recogniser.WithBaseline(recording.Read(parsed, rest));

            Recognition result = recogniser.Predict(recording.Read(parsed), stop);
            Messages.Warn(result.Warnings);
            bool areProbabilities = recogniser.Recipe.Probabilities;
            if (!areProbabilities)
                Messages.Note("These scores are not probabilities: they only rank the classes. For those, train with probabilities=true.");
            Messages.Result(parsed.GetValue(json) ? AsJson(result, areProbabilities) : AsText(result));
        });
        return command;
    }

    public static Command Onnx()
    {
        Option<string> model = SavedModel();
        var output = new Option<string>("--out") { Required = true, HelpName = "X.onnx", Description = "The file to write." };
        var command = new Command("onnx", "Exports a recogniser's network or SVM as a plain ONNX file.") { model, output };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            if (!path.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase))
                throw new ArgumentException($"--out must end in .onnx, and {path} does not.");
            using Recogniser recogniser = Recogniser.Load(parsed.GetRequiredValue(model));
            recogniser.ExportOnnx(path);
            Messages.Result($"Saved {path}. It reads samples of {recogniser.Recipe.Name}, not raw EEG: see its metadata.");
        });
        return command;
    }

    public static void CheckProfilePath(string path)
    {
        CheckWritable(path);
        if (!File.Exists(path))
            return;

        using FileStream existing = File.OpenRead(path);
        byte[] start = new byte[Math.Min(existing.Length, "EEGPROFL".Length)];
        existing.ReadExactly(start);
        if (!"EEGPROFL"u8.StartsWith(start))
            throw new IOException($"{path} is no profile, and would be overwritten. Give the profile a name of its own.");
    }

    public static string AsLine(Prediction window) =>
        window.Fault is null ? $"{window.Time}: {window.Label ?? "unsure"}  {Scores(window.Scores)}" : window.ToString();

    private static string Scores(IReadOnlyDictionary<string, float> scores) =>
        string.Join("  ", scores.Select(score => $"{score.Key}={score.Value:0.0000}"));

    private static Option<string> SavedModel() =>
        new("--model") { Required = true, HelpName = "FILE", Description = "A file that 'train' wrote." };

    private static Dataset RowsOf(string? subject, Dataset data)
    {
        if (subject is null)
            return data;

        Trial[] Own(IEnumerable<Trial> trials) => [.. trials.Where(trial => trial.Subject == subject)];
        return data with
        {
            Name = $"Subject {subject} of {data.Name}",
            Trials = Own(data.Trials),
            Calibrations = Own(data.Calibrations),
            Teaching = Own(data.Teaching),
            Skipped = [.. data.Skipped.Where(row => row.Subject == subject)],
        };
    }

    // Training can take hours, so a path that cannot be written is found out first.
    private static void CheckWritable(string path)
    {
        if (Directory.Exists(path))
            throw new IOException($"{path} is a folder. Give the name of the file to write.");
        AtomicFile.EnsureWritable(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    private static string AsText(Recognition result)
    {
        string label = result.IsUnsure ? "unsure" : result.Label;
        string whole = $"Whole recording: {label}  {Scores(result.Scores)}  {result.Affect}".TrimEnd();
        return string.Join("\n", [.. result.Windows.Select(AsLine), whole]);
    }

    private static string AsJson(Recognition result, bool areProbabilities) => JsonOutput.Of(new
    {
        label = result.IsUnsure ? null : result.Label,
        scores = result.Scores,
        areProbabilities,
        isUnsure = result.IsUnsure,
        windows = result.Windows.Select(window => JsonElement.Parse(window.ToJson())),
        warnings = result.Warnings,
    });
}
