namespace Workbench;

/// <summary>Options that mean the same in several commands.</summary>
internal static class CommonOptions
{
    public static Option<bool> Verbose { get; } =
        new("--verbose") { Recursive = true, Description = "Shows a study's settings, and the stack trace of an error." };

    public static Option<Eeg.Models.Device> Device { get; } = new("--device")
    {
        Recursive = true,
        HelpName = "auto|cpu|cuda",
        Description = "Where networks run. With cuda, the lack of a GPU is an error.",
    };

    public static Option<string> Output(string description) =>
        new("--out") { Required = true, HelpName = "DIR", Description = description };

    public static Option<string> Preset(string usual) => new Option<string>("--preset")
    {
        DefaultValueFactory = _ => usual,
        Description = "Sized for a laptop, or as published.",
    }.AcceptOnlyFromAmong("quick", "paper");

    public static Option<string[]> Settings() => new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Changes a setting; the 'recipes' command lists them. Join a list with +.",
    };

    public static Option<string> Shard() =>
        new("--shard") { HelpName = "I/N", Description = "Runs only share I, from 0, of N; 'merge' combines the shares." };

    public static Option<bool> Plan() =>
        new("--plan") { Description = "Says how many samples, fits, gigabytes and hours it needs here, from a short trial, and stops." };
}
