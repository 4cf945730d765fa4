namespace Workbench;

internal static class StudyCommands
{
    public static Command Run(CancellationToken stop) =>
        Create("run", "Cross-validates a recipe. Run it again to resume.", isAudit: false, stop);

    public static Command Audit(CancellationToken stop) =>
        Create("audit", "Shows how much of a recipe's score with shuffled windows is leakage.", isAudit: true, stop);

    public static Command Merge()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder that the shards wrote to." };
        var command = new Command("merge", "Combines the folds of shards, and names any that are missing.") { folder };
        command.SetAction(parsed => Show(Study.Merge(parsed.GetRequiredValue(folder)), parsed.GetRequiredValue(folder)));
        return command;
    }

    public static Command ListRecipes()
    {
        var command = new Command("recipes", "Lists every recipe's settings in both presets.");
        command.SetAction(_ =>
        {
            foreach (string name in Recipes.Names)
                Messages.Result($"{Recipes.Named(name, Preset.Quick)}\n{Recipes.Named(name, Preset.Paper)}\n");
        });
        return command;
    }

    public static void Show(Outcome outcome, string folder)
    {
        Messages.Warn(outcome.Warnings);
        Messages.Result($"\n{outcome}\n\nThe report is {Path.Combine(folder, "report.html")}");
    }

    private static Command Create(string name, string description, bool isAudit, CancellationToken stop)
    {
        var output = new Option<string>("--out")
        {
            Required = true,
            HelpName = "DIR",
            Description = "Takes the folds, the results and the report.",
        };
        var protocol = new Option<string>("--protocol")
        {
            HelpName = "NAME[:K]",
            Description = "loso (the default), subjects, trials, within-subject, leave-one-trial-out, leave-one-stimulus-out, "
                + "leave-one-session-out, subjects-and-stimuli, earlier-to-later, hold-out or shuffled-windows.",
        };
        var testData = new Option<string>("--test-data")
        {
            HelpName = "PATH",
            Description = "In place of a protocol, tests on this data set by the shared electrodes.",
        };
        var permutations = new Option<int>("--permutations")
        {
            HelpName = "N",
            Description = isAudit
                ? "Permutes the labels this often across people, and again within them; by default 3."
                : "Tests against chance by refitting with permuted labels this often.",
        };
        var shard = new Option<string>("--shard")
        {
            HelpName = "I/N",
            Description = "Runs only share I, from 0, of N; 'merge' combines the shares.",
        };
        var command = new Command(name, description);
        var arguments = new StudyArguments(command);
        foreach (Option option in (Option[])[output, protocol, testData, permutations, shard])
            command.Add(option);

        command.SetAction(parsed =>
        {
            IProtocol? validation = parsed.GetValue(protocol) is { } text ? Protocol.Parse(text) : null;
            Shard? share = parsed.GetValue(shard) is { } fraction ? Shard.Parse(fraction) : null;
            string folder = parsed.GetRequiredValue(output);
            var (study, isComparison) = arguments.Read(parsed);
            study = study.StoredIn(folder);
            if (parsed.GetValue(permutations) is not 0 and int count)
                study = isAudit ? study.WithAuditPermutations(count) : study.WithPermutations(count);
            if (validation is not null)
                study = study.ValidatedBy(validation);
            if (parsed.GetValue(testData) is { } path)
                study = study.TestedOn(DataArguments.Open(path));

            if (share is null)
            {
                Show(ProgressDisplay.While(progress => RunWhole(study, isAudit, isComparison, progress, stop)), folder);
                return;
            }

            Action<Shard, IProgress<StudyProgress>, CancellationToken> runShard = isAudit ? study.AuditShard : study.RunShard;
            ProgressDisplay.While(progress => runShard(share, progress, stop));
            Messages.Result($"Shard {share} is stored in {folder}. When all are, combine them with the merge command.");
        });
        return command;
    }

    private static Outcome RunWhole(Study study, bool isAudit, bool isComparison, IProgress<StudyProgress> progress, CancellationToken stop)
    {
        if (isAudit)
            return study.Audit(progress, stop);
        return isComparison ? study.Compare(progress, stop) : study.Run(progress, stop);
    }
}
