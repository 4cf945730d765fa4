namespace Eeg.Evaluation;

/// <summary>
/// How a search over regions names its candidates, and how it treats a user's recipe that says nothing of regions but has settings named
/// <c>regions</c> and <c>channels</c>.
/// </summary>
internal static class RegionConvention
{
    public static string CandidateName(IEnumerable<Region> regions) => $"regions={List(regions)}";

    public static IRecipe Confine(IRecipe recipe, IReadOnlyList<Region>? regions) =>
        recipe.With("regions", regions is null ? "all" : List(regions));

    public static Region[] RegionsToSearch(IRecipe recipe, DataProfile data)
    {
        string[] named = recipe.Settings.GetValueOrDefault("channels")?.Split('+') ?? [];
        bool isConfined = named.Any(name => Electrode.Find(name) is not null);
        return ElectrodeRegions.Of(isConfined ? named : data.Channels.EegNames());
    }

    private static string List(IEnumerable<Region> regions) => string.Join("+", regions.Select(region => SettingNames.Of($"{region}")));
}
