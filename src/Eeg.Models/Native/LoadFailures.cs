using System.Text.RegularExpressions;

namespace Eeg.Models;

/// <summary>Says why a back end did not load, and what to do. The least versions are those that the binaries ask for.</summary>
internal static partial class LoadFailures
{
    public const string TorchVersion = "2.10.0";
    private const string OfferOnnx = "To predict with a saved network, this is enough: dotnet add package Eeg.Models.Onnx";
    private const string OfferClassical = "Use a classical learner, or run networks on Linux with glibc, Windows or Apple silicon.";

    private static readonly Needs Torch = new("The Torch back end", MacOS: 15, "glibc 2.34 and the libstdc++ of GCC 12");
    private static readonly Needs Onnx = new("ONNX Runtime", MacOS: 14, "glibc 2.27 and the libstdc++ of GCC 6");

    public static string OfMissingTorch(HostSystem system)
    {
        if (system.HasTorchPackage && BuildSwitches.FindsTorchInNuGetCache)
        {
            return "Training a network needs libtorch, of some hundred megabytes. Fetch it once into NuGet's cache: "
                + "run 'dotnet new console --output torch', and then "
                + $"'dotnet add torch package libtorch-cpu-{system.Platform} --version {TorchVersion}'. That folder can then be deleted.";
        }

        if (system.HasTorchPackage)
        {
            return "This program has no Torch back end. To train a network, add one: "
                + $"dotnet add package libtorch-cpu-{system.Platform} --version {TorchVersion}. {OfferOnnx}";
        }

        string remedy = system.HasOnnxRuntime ? $"Train on another system. {OfferOnnx}" : OfferClassical;
        return $"Training a network needs a Torch back end, and TorchSharp has none for {system.Platform}. {remedy}";
    }

    public static string OfTorch(HostSystem system, string loaderSays) =>
        system.HasTorchPackage ? $"{Explain(Torch, system, loaderSays)} {OfferOnnx}" : OfMissingTorch(system);

    public static string OfOnnxRuntime(HostSystem system, string loaderSays) => system.HasOnnxRuntime
        ? Explain(Onnx, system, loaderSays)
        : $"ONNX Runtime has no build for {system.Platform}. {OfferClassical}";

    /// <summary>The version of the C or C++ library that Linux's loader misses, such as <c>GLIBC_2.34</c>.</summary>
    public static string? MissingVersion(string loaderSays) =>
        VersionNotFound().Match(loaderSays) is { Success: true } match ? match.Groups[1].Value : null;

    private static string Explain(Needs needs, HostSystem system, string loaderSays)
    {
        if (system.MacOSVersion < needs.MacOS)
            return $"{needs.Name} needs macOS {needs.MacOS} or later, and this is {system.MacOSVersion}. Update macOS.";
        if (system.LacksVisualCpp)
            return $"{needs.Name} needs the Microsoft Visual C++ Redistributable, which is missing. Install its latest version.";
        if (MissingVersion(loaderSays) is { } version)
            return $"{needs.Name} needs at least {needs.Linux}, and this system lacks {version}. Use a newer system, or a container.";
        return $"{needs.Name} cannot be loaded. Deploy all native files for {system.Platform}. The system says: {loaderSays.Trim()}";
    }

    [GeneratedRegex(@"(?<!weak )version .((?:GLIBC|GLIBCXX|CXXABI)_[\d.]+)' not found")]
    private static partial Regex VersionNotFound();

    private sealed record Needs(string Name, int MacOS, string Linux);
}
