namespace Workbench;

internal static class StudyCommands
{
    public static Command Run(CancellationToken stop) =>
        Create("run", "Cross-validates a recipe. Run it again to resume.", isAudit: false, stop);

    public static Command Audit(CancellationToken stop) =>
        Create("audit", "Shows how much of a recipe's score with shuffled windows is leakage.", isAudit: true, stop);

    public static Command Export(CancellationToken stop)
    {
        Option<string> output = CommonOptions.Output("Takes the files.");
        var command = new Command("export", "Writes a study's samples, labels and folds as .npy and CSV.") { output };
        var arguments = new StudyArguments(command);
        var splits = new SplitArguments(command);
        command.SetAction(parsed =>
        {
            Func<Study, Study> split = splits.Read(parsed);
            Study study = split(arguments.Read(parsed).Study);
            string folder = parsed.GetRequiredValue(output);
            ProgressDisplay.While(progress => study.Export(folder, progress, stop));
            Messages.Result($"The samples, labels and folds are in {folder}. export.json has the settings, concerns and warnings.");
        });
        return command;
    }

    public static Command Merge()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder that the shards wrote to." };
        var command = new Command("merge", "Combines the folds of shards, and names any that are missing.") { folder };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            if (Reproduction.IsIn(path))
                ReproduceCommand.Show(Reproduction.Merge(path), path);
            else
                Show(Study.Merge(path), path);
        });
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
        Messages.Result($"{outcome}\n");
        Messages.Warn(outcome.Warnings);
        Messages.Result($"The report, with every setting, is {Path.Combine(folder, "report.html")}");
    }

    public static void RunShard(Shard share, string folder, Action<IProgress<StudyProgress>> run)
    {
        ProgressDisplay.While(run);
        Messages.Result($"Shard {share} is stored in {folder}. When all are, combine them with the merge command.");
    }

    private static Command Create(string name, string description, bool isAudit, CancellationToken stop)
    {
        Option<string> output = CommonOptions.Output("Takes the folds, the results and the report.");
        var permutations = new Option<int>("--permutations")
        {
            HelpName = "N",
            Description = isAudit
                ? "Permutes the labels this often across people, and again within them; by default 3."
                : "Tests against chance by refitting with permuted labels this often.",
        };
        var (shard, plan) = (CommonOptions.Shard(), CommonOptions.Plan());
        var command = new Command(name, description);
        var arguments = new StudyArguments(command);
        var splits = new SplitArguments(command);
        foreach (Option option in (Option[])[output, permutations, shard, plan])
            command.Add(option);

        command.SetAction(parsed =>
        {
            Func<Study, Study> split = splits.Read(parsed);
            Shard? share = parsed.GetValue(shard) is { } fraction ? Shard.Parse(fraction) : null;
            string folder = parsed.GetRequiredValue(output);
            var (study, isComparison) = arguments.Read(parsed);
            study = split(study).StoredIn(folder);
            if (parsed.GetValue(permutations) is not 0 and int count)
                study = isAudit ? study.WithAuditPermutations(count) : study.WithPermutations(count);

            Action<Shard, IProgress<StudyProgress>, CancellationToken> runShard = isAudit ? study.AuditShard : study.RunShard;
            Func<IProgress<StudyProgress>, CancellationToken, StudyCost> cost = isAudit ? study.PlanAudit : study.Plan;
            if (parsed.GetValue(plan))
                Messages.Result(ProgressDisplay.While(progress => cost(progress, stop)).ToString());
            else if (share is null)
                Show(ProgressDisplay.While(progress => RunWhole(study, isAudit, isComparison, progress, stop)), folder);
            else
                RunShard(share, folder, progress => runShard(share, progress, stop));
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
