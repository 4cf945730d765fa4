namespace Eeg.Testing;

/// <summary>A test that loads liblsl, which broadcasts. It skips unless the process has no network but loopback.</summary>
internal sealed class LslFactAttribute : FactAttribute
{
    public LslFactAttribute() => Skip = SkipReason;

    public static string? SkipReason
    {
        get
        {
            bool isAlone = File.Exists("/proc/net/dev") && File.ReadLines("/proc/net/dev").Skip(2).All(line => line.Trim()[..3] == "lo:");
            bool hasLibrary = File.Exists(Environment.GetEnvironmentVariable("EEG_LSL_LIBRARY"));
            return isAlone && hasLibrary ? null : "It needs EEG_LSL_LIBRARY, and no network but loopback: see .ci/on-loopback.sh.";
        }
    }
}

/// <inheritdoc cref="LslFactAttribute"/>
internal sealed class LslTheoryAttribute : TheoryAttribute
{
    public LslTheoryAttribute() => Skip = LslFactAttribute.SkipReason;
}
