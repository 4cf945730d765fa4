using Spectre.Console;

namespace Workbench;

/// <summary>Bars in a terminal, and plain lines when standard error is redirected.</summary>
internal static class ProgressDisplay
{
    public static T While<T>(Func<IProgress<StudyProgress>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        return Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi || !console.Profile.Capabilities.Interactive
            ? work(new Lines())
            : console.Progress()
                .Columns(
                    new ProgressBarColumn { Width = 20 }, new ElapsedTimeColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
                .Start(context => work(new Bars(context)));
    }

    private static string Describe(StudyProgress progress) =>
        Messages.Printable(
            $"{progress.Stage} {progress.Completed}/{progress.Total}{(progress.Detail is null ? "" : $": {progress.Detail}")}");

    private sealed class Bars(ProgressContext context) : IProgress<StudyProgress>
    {
        private readonly Dictionary<string, ProgressTask> tasks = [];

        public void Report(StudyProgress value)
        {
            lock (tasks)
            {
                if (!tasks.TryGetValue(value.Stage, out ProgressTask? task))
                    tasks[value.Stage] = task = context.AddTask(value.Stage);
                (task.MaxValue, task.Value, task.Description) = (Math.Max(1, value.Total), value.Completed, Markup.Escape(Describe(value)));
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
                if (value.Stage == last.Stage && value.Completed < value.Total
                    && Environment.TickCount64 - last.Time < MillisecondsBetweenLines)
                {
                    return;
                }
                last = (value.Stage, Environment.TickCount64);
                Messages.Note(Describe(value));
            }
        }
    }
}
