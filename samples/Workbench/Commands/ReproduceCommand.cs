namespace Workbench;

internal static class ReproduceCommand
{
    public static Command Create(CancellationToken stop)
    {
        var paper = new Argument<string>("PAPER")
        {
            Description = string.Join("; ", Paper.All.Select(known => $"{known} (tables {string.Join(", ", known.Tables)})")),
        };
        var data = new Option<string[]>("--data")
        {
            Required = true,
            HelpName = "DIR",
            Description = "The folder of DEAP, MAHNOB-HCI or AMIGOS. Repeat for a paper that used two.",
        };
        var table = new Option<string>("--table") { HelpName = "NAME", Description = "Runs only this table." };
        var rows = new Option<string>("--rows") { HelpName = "TEXT", Description = "Runs only the rows with this text in their names." };
        var standIn = new Option<bool>("--stand-in") { Description = "Makes the report say that the data is not the paper's." };
        Option<string> output = CommonOptions.Output("Takes the studies and the report.");
        var (preset, settings, shard, plan) =
            (CommonOptions.Preset("paper"), CommonOptions.Settings(), CommonOptions.Shard(), CommonOptions.Plan());
        var command = new Command(
            "reproduce", "Runs a paper's experiments, and sets its claims beside our figures. Run it again to resume.")
        {
            paper, data, output, table, rows, preset, settings, standIn, shard, plan,
        };
        var resources = new ResourceArguments(command);

        Reproduction Read(ParseResult parsed)
        {
            var named = Paper.Named(parsed.GetRequiredValue(paper));
            Reproduction chosen = Reproduction.Of(named, [.. parsed.GetRequiredValue(data).Select(DataArguments.Open)])
                .InPreset(Enum.Parse<Preset>(parsed.GetRequiredValue(preset), ignoreCase: true))
                .OnlyRows(parsed.GetValue(rows) ?? "")
                .WithEachStudy(study => resources.ApplyTo(study, parsed));
            foreach (var (setting, value) in StudyArguments.Pairs(parsed, settings))
                chosen = chosen.With(setting, value);
            if (parsed.GetValue(table) is { } name)
                chosen = chosen.OnlyTable(name);
            return parsed.GetValue(standIn) ? chosen.OnStandIn() : chosen;
        }

        command.SetAction(parsed =>
        {
            Shard? share = parsed.GetValue(shard) is { } fraction ? Shard.Parse(fraction) : null;
            string folder = parsed.GetRequiredValue(output);
            Reproduction reproduction = Read(parsed);
            if (parsed.GetValue(plan))
                Messages.Result(ProgressDisplay.While(progress => reproduction.Plan(folder, progress, stop)).ToString());
            else if (share is null)
                Show(ProgressDisplay.While(progress => reproduction.Run(folder, progress, stop)), folder);
            else
                StudyCommands.RunShard(share, folder, progress => reproduction.RunShard(folder, share, progress, stop));
        });
        return command;
    }

    public static void Show(ReproductionResult result, string folder)
    {
        Messages.Warn(result.Warnings);
        Messages.Result($"\n{result}\n\nThe report is {Path.Combine(folder, "report.html")}");
    }
}
