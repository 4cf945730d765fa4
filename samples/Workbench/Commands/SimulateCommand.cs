namespace Workbench;

/// <summary>Writes what a small experiment would leave on disk, for those who have no EEG of their own.</summary>
internal static class SimulateCommand
{
    private const double RestSeconds = 30;
    private const double TrialSeconds = 20;
    private const int NewcomerTrials = 2;
    private const string Pleasant = "pleasant";
    private const string Unpleasant = "unpleasant";

    private static readonly string[] Headset = ["Fp1", "Fp2", "F7", "F3", "F4", "F8", "C3", "C4", "P7", "P3", "P4", "P8", "O1", "O2"];

    public static Command Create(CancellationToken stop)
    {
        Option<string> output = CommonOptions.Output("A new or empty folder.");
        var subjects = new Option<int>("--subjects") { DefaultValueFactory = _ => 12, HelpName = "N", Description = "How many people." };
        var effect = new Option<double>("--effect")
        {
            DefaultValueFactory = _ => 0.2,
            HelpName = "SIZE",
            Description = "How much the two classes differ; at 0 there is nothing to learn.",
        };
        var seed = new Option<int>("--seed") { HelpName = "N", Description = "Chooses other people." };
        var command = new Command("simulate", "Writes simulated recordings with events, and their manifest.")
        {
            output, subjects, effect, seed
        };
        command.SetAction(parsed =>
        {
            int people = parsed.GetValue(subjects);
            if (people is < 1 or > 1000)
                throw new ArgumentException($"--subjects must be from 1 to 1000, not {people}.");

            var simulation = new Simulation
            {
                Subjects = people + 1,
                Duration = TrialSeconds,
                Baseline = RestSeconds,
                Effect = parsed.GetValue(effect),
                Seed = parsed.GetValue(seed),
            };
            string folder = parsed.GetRequiredValue(output);
            Write(simulation.Generate(), folder, stop);
            Messages.Result(
                $"Wrote simulated EEG of {Counts.OfPeople(people)} to {folder}, with the manifest trials.csv. One more is in newcomer.");
        });
        return command;
    }

    /// <summary>Someone whom no simulated data set holds, at rest and then under eight films.</summary>
    public static Recording Wearer() =>
        Session([.. new Simulation { Subjects = 1, Duration = TrialSeconds, Baseline = RestSeconds, Seed = -1 }.Generate().Trials]);

    private static void Write(Dataset data, string folder, CancellationToken stop)
    {
        // Real recordings could have the same names.
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
            throw new IOException($"{folder} is not empty. Give a new folder, so that no recording is overwritten.");

        IGrouping<string, Trial>[] people = [.. data.Trials.GroupBy(trial => trial.Subject.ToLowerInvariant())];
        List<string> manifest = ["file,subject,event,label,use,origin"];
        foreach (IGrouping<string, Trial> person in people[..^1])
        {
            stop.ThrowIfCancellationRequested();
            Session([.. person]).SaveEdf(Path.Combine(folder, $"{person.Key}.edf"));
            manifest.Add($"{person.Key}.edf,{person.Key},rest,,calibration,simulated");
            foreach (string label in (string[])[Pleasant, Unpleasant])
                manifest.Add($"{person.Key}.edf,{person.Key},{label},{label},trial,simulated");
        }

        Recording newcomer = Session([.. people[^1].Take(NewcomerTrials)]);
        newcomer.SaveEdf(Path.Combine(folder, "newcomer", "session.edf"));
        newcomer.Crop(0, RestSeconds).SaveEdf(Path.Combine(folder, "newcomer", "rest.edf"));
        newcomer.Crop(RestSeconds, RestSeconds + TrialSeconds).SaveEdf(Path.Combine(folder, "newcomer", "film.edf"));
        AtomicFile.WriteText(Path.Combine(folder, "trials.csv"), string.Join("\n", manifest) + "\n");
    }

    /// <summary>Rest and then the trials, end to end, with an event over each.</summary>
    private static Recording Session(Trial[] trials)
    {
        TrialSignals[] read = Array.ConvertAll(trials, trial => trial.Read());
        Recording[] pieces = [read[0].Baseline!, .. read.Select(signals => signals.Signal)];
        Channel Joined(string name) => new(name, pieces[0].Rate, [.. pieces.SelectMany(piece => piece[name].Samples.ToArray())]);

        static RecordingEvent EventOf(Trial trial, int place) =>
            new(RestSeconds + (place * TrialSeconds), trial.Ratings!.Valence > 5 ? Pleasant : Unpleasant, TrialSeconds);
        return new Recording(Headset.Select(Joined), [new RecordingEvent(0, "rest", RestSeconds), .. trials.Select(EventOf)]);
    }
}
