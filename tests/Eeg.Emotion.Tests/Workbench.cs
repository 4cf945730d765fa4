using System.Diagnostics;
using System.Reflection;

namespace Eeg.Emotion.Tests;

/// <summary>Runs the command line. A process of its own costs a second of compiling, so most tests call its entry point.</summary>
internal static class Workbench
{
    private static readonly Lock ConsoleInUse = new();

    public static Process Start(params string[] arguments) => Process.Start(StartInfo(arguments))!;

    public static ProcessStartInfo StartInfo(params string[] arguments) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "Workbench.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static (int ExitCode, string Output, string Error) Run(params string[] arguments)
    {
        lock (ConsoleInUse)
        {
            var (usualOutput, usualError) = (Console.Out, Console.Error);
            using StringWriter output = new(), error = new();
            Console.SetOut(output);
            Console.SetError(error);
            try
            {
                int exitCode = (int)Assembly.Load("Workbench").EntryPoint!.Invoke(null, [arguments])!;
                return (exitCode, output.ToString(), error.ToString());
            }
            finally
            {
                Console.SetOut(usualOutput);
                Console.SetError(usualError);
            }
        }
    }

    public static string Succeed(params string[] arguments)
    {
        var (exitCode, output, error) = Run(arguments);
        Assert.True(exitCode == 0, error);
        return output;
    }

    public static string SucceedInNewProcess(params string[] arguments)
    {
        using Process process = Start(arguments);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, error.Result);
        return output;
    }
}
