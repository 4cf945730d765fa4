namespace Eeg.Data;

/// <summary>Opens whichever data set a path holds.</summary>
public static class Datasets
{
    /// <summary>
    /// Opens a <see cref="Manifest"/>, a folder with one named <c>trials.csv</c> or <c>manifest.csv</c>, or the folder (or one MAT or
    /// pickle file) of DEAP, MAHNOB-HCI, AMIGOS, DREAMER, SEED or SEED-IV, each with its defaults.
    /// </summary>
    /// <exception cref="EegFormatException">The path holds no data set, or several, or a damaged one.</exception>
    public static Dataset Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (File.Exists(path) && new FileSource(path).Head() is var head && !MatFile.Matches(head) && !NumpyPickle.Matches(head))
        {
            return !EdfHeader.Matches(head) ? Manifest.Open(path) : throw new EegFormatException(
                path, "this is one recording. List it in a manifest.");
        }

        var folder = new DataFolder(path);
        if ((FileFinder.Find(folder.Path, "trials.csv") ?? FileFinder.Find(folder.Path, "manifest.csv")) is { } manifest)
            return Manifest.Open(manifest);

        SeedFile[] seed = SeedFile.FindAll(folder);
        (string Name, bool IsThere, Func<string, Dataset> Open)[] known =
        [
            ("DEAP", Deap.IsIn(folder), Deap.Open),
            ("MAHNOB-HCI", MahnobHci.IsIn(folder), MahnobHci.Open),
            ("AMIGOS", Amigos.IsIn(folder), where => Amigos.Open(where)),
            ("DREAMER", Dreamer.IsIn(folder), Dreamer.Open),
            ("SEED", seed.Any(file => !file.IsSeedIV), Seed.Open),
            ("SEED-IV", seed.Any(file => file.IsSeedIV), SeedIV.Open),
        ];
        return known.Where(dataset => dataset.IsThere).ToArray() switch
        {
            [var only] => only.Open(path),
            [] => throw new EegFormatException(path, "it holds no trials.csv and none of "
                + $"{string.Join(", ", known.Select(dataset => dataset.Name))}. List your own recordings in a manifest."),
            var several => throw new EegFormatException(
                path, $"it holds {string.Join(" and ", several.Select(dataset => dataset.Name))}. Name the folder of one."),
        };
    }
}
