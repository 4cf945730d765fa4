using System.Text.Json;
using Eeg.Shared;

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
        var unsure = new Option<double?>("--unsure-below")
        {
            HelpName = "P",
            Description = "Gives no label where the likeliest class has less than this probability.",
        };
        var smooth = new Option<double?>("--smooth") { HelpName = "SECONDS", Description = "Smooths the scores over about this time." };
        var noChecks = new Option<bool>("--no-quality-checks") { Description = "Scores windows that are not like EEG too." };
        var estimate = new Option<bool>("--estimate-electrodes") { Description = "Estimates a bad electrode from its neighbours." };
        var profile = new Option<string>("--profile") { HelpName = "FILE", Description = "The person's profile, which 'teach' wrote." };
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command("predict", "Classifies a recording, window by window and as a whole.")
        {
            model, calibration, baseline, unsure, smooth, noChecks, estimate, profile, json
        };
        var recording = new RecordingArguments(command, "RECORDING");
        command.SetAction(parsed =>
        {
            using Recogniser loaded = Recogniser.Load(parsed.GetRequiredValue(model));
            Recogniser recogniser = parsed.GetValue(noChecks) ? loaded.WithoutQualityChecks() : loaded;
            if (parsed.GetValue(estimate))
                recogniser = recogniser.EstimatingBadElectrodes();
            if (parsed.GetValue(profile) is { } person)
                recogniser = recogniser.WithProfile(person);
            if (parsed.GetValue(unsure) is { } probability)
                recogniser = recogniser.UnsureBelow(probability);
            if (parsed.GetValue(smooth) is { } seconds)
                recogniser = recogniser.SmoothedOver(seconds);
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

    private static Option<string> SavedModel() =>
        new("--model") { Required = true, HelpName = "FILE", Description = "A file that 'train' wrote." };

    // Training can take hours, so a path that cannot be written is found out first.
    private static void CheckWritable(string path)
    {
        if (Directory.Exists(path))
            throw new IOException($"{path} is a folder. Give the name of the file to write.");
        AtomicFile.EnsureWritable(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    private static string AsText(Recognition result)
    {
        static string Scores(IReadOnlyDictionary<string, float> scores) =>
            string.Join("  ", scores.Select(score => $"{score.Key}={score.Value:0.0000}"));

        static string Line(Prediction window) =>
            window.Fault is null ? $"{window.Time}: {window.Label ?? "unsure"}  {Scores(window.Scores)}" : window.ToString();

        string label = result.IsUnsure ? "unsure" : result.Label;
        return string.Join("\n", [.. result.Windows.Select(Line), $"Whole recording: {label}  {Scores(result.Scores)}"]);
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
