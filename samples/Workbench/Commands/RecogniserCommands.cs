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

    public static Command Predict()
    {
        var model = new Option<string>("--model") { Required = true, HelpName = "FILE", Description = "A file that 'train' wrote." };
        var calibration = new Option<string[]>("--calibration")
        {
            HelpName = "FILE",
            Description = "An unlabelled recording of the same person; repeat for several.",
        };
        var baseline = new Option<string>("--baseline")
        {
            HelpName = "FILE",
            Description = "A recording of rest, for a recipe that subtracts one.",
        };
        var json = new Option<bool>("--json") { Description = "Prints JSON." };
        var command = new Command("predict", "Classifies a recording, window by window and as a whole.")
        {
            model, calibration, baseline, json
        };
        var recording = new RecordingArguments(command, "RECORDING");
        command.SetAction(parsed =>
        {
            using Recogniser loaded = Recogniser.Load(parsed.GetRequiredValue(model));
            Recogniser recogniser = loaded;
            if (parsed.GetValue(calibration) is [_, ..] files)
                recogniser = recogniser.CalibratedOn([.. files.Select(file => recording.Read(parsed, file))]);
            if (parsed.GetValue(baseline) is { } rest)
                recogniser = recogniser.WithBaseline(recording.Read(parsed, rest));

            Recognition result = recogniser.Predict(recording.Read(parsed));
            Messages.Warn(result.Warnings);
            Messages.Result(parsed.GetValue(json) ? AsJson(result) : AsText(result));
        });
        return command;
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
        static string Scores(IReadOnlyDictionary<string, float> scores) =>
            string.Join("  ", scores.Select(score => $"{score.Key}={score.Value:0.0000}"));

        static string Line(Prediction window) =>
            window.Fault is null ? $"{window.Time}: {window.Label}  {Scores(window.Scores)}" : window.ToString();

        return string.Join("\n", [.. result.Windows.Select(Line), $"Whole recording: {result.Label}  {Scores(result.Scores)}"]);
    }

    private static string AsJson(Recognition result) => JsonOutput.Of(new
    {
        label = result.Label,
        scores = result.Scores,
        windows = result.Windows.Select(window => new
        {
            start = window.Time.Start,
            duration = window.Time.Duration,
            label = window.Label,
            scores = window.Scores,
            fault = window.Fault,
        }),
        warnings = result.Warnings,
    });
}
