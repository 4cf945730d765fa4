using System.Diagnostics;

namespace Eeg.Emotion.Tests;

/// <summary>A test that loads liblsl, which broadcasts. It skips unless the process has no network but loopback.</summary>
internal sealed class LslFactAttribute : FactAttribute
{
    public LslFactAttribute() => Skip = LslSender.SkipReason;
}

/// <inheritdoc cref="LslFactAttribute"/>
internal sealed class LslTheoryAttribute : TheoryAttribute
{
    public LslTheoryAttribute() => Skip = LslSender.SkipReason;
}

/// <summary>A process that sends a stream by liblsl alone, until it is killed.</summary>
internal sealed class LslSender : IDisposable
{
    private readonly Process process;

    public LslSender(
        string name, int samples, string format = "float", string unit = "uV", string source = "", string labels = "F3,F4,ECG",
        bool returns = false)
    {
        string[] arguments = [TestFiles.Fixture("send_lsl.py"), name, format, unit, $"{samples}", source, labels];
        process =
            Process.Start(new ProcessStartInfo("/usr/bin/python3", arguments) { Environment = { ["RETURNS"] = returns ? "1" : "" } })!;
    }

    public static string? SkipReason
    {
        get
        {
            bool isAlone = File.Exists("/proc/net/dev") && File.ReadLines("/proc/net/dev").Skip(2).All(line => line.Trim()[..3] == "lo:");
            bool hasLibrary = File.Exists(Environment.GetEnvironmentVariable("EEG_LSL_LIBRARY"));
            return isAlone && hasLibrary ? null : "It needs EEG_LSL_LIBRARY, and no network but loopback: see .ci/on-loopback.sh.";
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
