namespace Eeg.Data;

/// <summary>Finds the EEG recordings of a BIDS folder, and the sidecars that each inherits.</summary>
internal sealed class BidsFolder(string root)
{
    private const string Description = "dataset_description.json";

    // What accompanies a recording under the same suffix.
    private static readonly string[] Companions = ["json", "tsv", "eeg", "vmrk", "fdt", "dat"];

    private readonly Dictionary<string, BidsName[]> listings = [];

    public string Root => root;

    /// <summary>The name that the set gives itself, else its folder's.</summary>
    public string Name
    {
        get
        {
            string? stated = FileFinder.Find(root, Description) is { } path ? new BidsJson([path]).Text("Name") : null;
            return stated ?? (Path.GetFileName(root) is { Length: > 0 } name ? name : "BIDS");
        }
    }

    /// <summary>The set in a folder, or in its only subfolder that holds one, as unpacking leaves it; null if there is none.</summary>
    public static BidsFolder? In(string folder)
    {
        string whole = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (!Directory.Exists(whole))
            return null;
        if (EegFolders(whole).Any())
            return new BidsFolder(whole);
        return Subfolders(whole, "*").Where(inner => EegFolders(inner).Any()).ToArray() is [var only] ? new BidsFolder(only) : null;
    }

    public static BidsFolder Require(string folder) => In(folder) ?? throw new EegFormatException(
        folder, "it holds no folders such as sub-01/eeg. Name the top folder of an EEG-BIDS data set.");

    /// <summary>The set that a file lies in: the folder above its person's.</summary>
    public static BidsFolder Around(string file)
    {
        for (DirectoryInfo? folder = new FileInfo(file).Directory; folder?.Parent is not null; folder = folder.Parent)
        {
            if (folder.Name.StartsWith("sub-", StringComparison.OrdinalIgnoreCase))
                return new BidsFolder(folder.Parent.FullName);
        }

        return new BidsFolder(Path.GetDirectoryName(Path.GetFullPath(file))!);
    }

    /// <summary>Each recording's signal file; where that is missing, one of its sidecars.</summary>
    public IEnumerable<(BidsName Name, bool HasSignal)> Recordings() => EegFolders(root).SelectMany(folder =>
    {
        BidsName[] files = [.. List(folder).Where(file => file["sub"] is not null)];
        List<BidsName> found = [.. files.Where(file => file.Suffix == "eeg" && !Companions.Contains(file.Extension))];
        int signals = found.Count;
        foreach (BidsName sidecar in files.Where(file => file.Suffix is "eeg" or "events").OrderByDescending(file => file.Entities.Count))
        {
            if (!found.Exists(sidecar.AppliesTo))
                found.Add(sidecar);
        }

        return found.Select((name, index) => (Name: name, HasSignal: index < signals)).OrderBy(own => own.Name.Path, NameOrder.Instance);
    });

    /// <summary>The sidecars of one kind that apply to a recording, from the top of the set down.</summary>
    public string[] Sidecars(BidsName recording, string suffix, string extension)
    {
        List<string> found = [];
        for (string? folder = Path.GetDirectoryName(recording.Path); folder?.Length >= root.Length; folder = Path.GetDirectoryName(folder))
        {
            BidsName[] applying = [.. List(folder)
                .Where(file => file.Suffix == suffix && file.Extension == extension && file.AppliesTo(recording))
                .OrderBy(file => file.Entities.Count)];
            foreach (var (general, specific) in applying.Zip(applying.Skip(1)))
            {
                if (general.Entities.Count == specific.Entities.Count || !general.AppliesTo(specific))
                {
                    throw new EegFormatException(recording.Path, $"both {Path.GetFileName(general.Path)} and "
                        + $"{Path.GetFileName(specific.Path)} apply to it, which BIDS forbids. Remove or rename one.");
                }
            }

            found.InsertRange(0, applying.Select(file => file.Path));
        }

        return [.. found];
    }

    public BidsName[] List(string folder)
    {
        if (!listings.TryGetValue(folder, out BidsName[]? names))
        {
            // Some recordings, such as EGI's, are folders.
            IEnumerable<string> entries = Directory.Exists(folder) ? Directory.EnumerateFileSystemEntries(folder) : [];
            listings[folder] = names = [.. entries.Order(NameOrder.Instance).Select(BidsName.Of).OfType<BidsName>()];
        }

        return names;
    }

    private static IEnumerable<string> EegFolders(string root) => Subfolders(root, "sub-*")
        .SelectMany(person => Subfolders(person, "ses-*").Prepend(person))
        .SelectMany(parent => Subfolders(parent, "eeg"));

    private static IEnumerable<string> Subfolders(string parent, string pattern) => Directory
        .EnumerateDirectories(parent, pattern, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
        .Order(NameOrder.Instance);
}
