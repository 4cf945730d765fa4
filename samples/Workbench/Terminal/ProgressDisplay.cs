using Spectre.Console;

namespace Workbench;

/// <summary>Bars in a terminal, and plain lines when standard error is redirected.</summary>
internal static class ProgressDisplay
{
    public static void While(Action<IProgress<StudyProgress>> work) => While(progress =>
    {
        work(progress);
        return true;
    });

    public static T While<T>(Func<IProgress<StudyProgress>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        Capabilities terminal = console.Profile.Capabilities;
        if (Console.IsErrorRedirected || !terminal.Ansi || !terminal.Interactive)
            return work(new Lines());

        ProgressColumn[] columns =
            [new ProgressBarColumn { Width = 20 }, new ElapsedTimeColumn(), new TaskDescriptionColumn { Alignment = Justify.Left }];
        return console.Progress().Columns(columns).Start(context => work(new Bars(context)));
    }

    private static string Describe(StudyProgress progress)
    {
        if (progress.Stage == StudyCost.Stage)
            return Messages.Printable($"{progress.Stage}: {progress.Detail}");

        string detail = progress.Detail is null ? "" : $": {progress.Detail}";
        return Messages.Printable($"{progress.Stage} {progress.Completed}/{progress.Total}{detail}");
    }

    private sealed class Bars(ProgressContext context) : IProgress<StudyProgress>
    {
        private readonly Dictionary<string, ProgressTask> tasks = [];

        public void Report(StudyProgress value)
        {
            lock (tasks)
            {
                if (!tasks.TryGetValue(value.Stage, out ProgressTask? task))
                {
                    task = context.AddTask(value.Stage);
                    tasks[value.Stage] = task;
                }

                task.MaxValue = Math.Max(1, value.Total);
                task.Value = value.Completed;
                task.Description = Markup.Escape(Describe(value));
            }
        }
    }

    private sealed class Lines : IProgress<StudyProgress>
    {
        private const int MillisecondsBetweenLines = 3000;

        private readonly Lock order = new();
        private (string Stage, long Time) last = ("", 0);

        public void Report(StudyProgress value)
        {
            lock (order)
            {
                bool isMidStage = value.Stage == last.Stage && value.Completed < value.Total;
                if (isMidStage && Environment.TickCount64 - last.Time < MillisecondsBetweenLines)
                    return;
                last = (value.Stage, Environment.TickCount64);
                Messages.Note(Describe(value));
            }
        }
    }
}
