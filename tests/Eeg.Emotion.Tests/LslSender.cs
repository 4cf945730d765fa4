using System.Diagnostics;

namespace Eeg.Emotion.Tests;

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

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
