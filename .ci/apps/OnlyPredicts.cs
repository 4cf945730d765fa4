using Eeg.Data;
using Eeg.Emotion;
using Eeg.Signal;

// Loads, calibrates, teaches and predicts with each recogniser that is named, and prints every score.
var (first, rest) = new Simulation { Seed = 1, Baseline = 20, Duration = 20 }.Generate().Trials[0].Read();
Recording second = new Simulation { Seed = 1, Duration = 20 }.Generate().Trials[2].Read().Signal;
Recording later = new Simulation { Seed = 1 }.Generate().Trials[4].Read().Signal;
foreach (string path in args)
{
    using Recogniser loaded = Recogniser.Load(path);
    Recogniser calibrated = loaded.NeedsCalibration ? loaded.CalibratedOn(rest!) : loaded;
    using var profile = new MemoryStream();
    calibrated.TaughtOn((loaded.Classes[0], first), (loaded.Classes[1], second)).SaveProfile(profile);
    profile.Position = 0;

    Recogniser taught = loaded.WithProfile(profile);
    LiveRecogniser live = taught.Listen([.. later.Channels.Select(channel => channel.Name)], later.Rate);
    foreach (Prediction window in calibrated.Predict(later).Windows.Concat(live.Push(later.ToArray())))
        Console.WriteLine(string.Join('\n', window.Scores.Values));
}
