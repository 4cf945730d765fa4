using System.Diagnostics.CodeAnalysis;

namespace Eeg.Models;

/// <summary>What a program's build has said of it, in its runtime configuration.</summary>
internal static class BuildSwitches
{
    /// <summary>False in a trimmed program that has no back end.</summary>
    [FeatureSwitchDefinition("Eeg.Models.HasNetworks")]
    public static bool HasNetworks => !AppContext.TryGetSwitch("Eeg.Models.HasNetworks", out bool isOn) || isOn;

    /// <summary>True in a .NET tool, which is too small to hold libtorch, and to which no package can be added.</summary>
    public static bool FindsTorchInNuGetCache => AppContext.TryGetSwitch("Eeg.Models.FindsTorchInNuGetCache", out bool isOn) && isOn;
}
