using System.Reflection;

namespace Eeg.Evaluation;

internal static class PackageVersions
{
    private static readonly string[] Recorded = ["Eeg.", "MathNet.Numerics", "Microsoft.ML.Core", "System.Numerics.Tensors", "TorchSharp"];

    public static string Own { get; } = VersionOf(typeof(PackageVersions).Assembly);

    /// <summary>The runtime, and the numerical packages that a recipe's assembly and this one depend on.</summary>
    public static SortedDictionary<string, string> For(IRecipe recipe)
    {
        SortedDictionary<string, string> versions = new(StringComparer.Ordinal) { [".NET"] = Environment.Version.ToString() };
        void Add(Assembly assembly)
        {
            string name = assembly.GetName().Name ?? "";
            if (IsRecorded(name) && !versions.TryAdd(name, VersionOf(assembly)))
                return;
            foreach (AssemblyName reference in assembly.GetReferencedAssemblies().Where(reference => IsRecorded(reference.Name ?? "")))
                Add(Assembly.Load(reference));
        }

        Add(typeof(PackageVersions).Assembly);
        Add(recipe.GetType().Assembly);
        return versions;
    }

    private static bool IsRecorded(string name) => Recorded.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private static string VersionOf(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0]
            ?? $"{assembly.GetName().Version}";
}
