namespace Eeg.Data;

/// <summary>DEAP (Koelstra et al. 2012): 32 people, each watching 40 music videos of a minute.</summary>
public static class Deap
{
    internal const int BaselineSeconds = 3;

    private const string Numbered = @"s([0-9]{1,3})\.";
    private const string AdviceOnRatings =
        "Copies of DEAP with altered ratings circulate: put the official participant_ratings.csv beside the files.";

    /// <summary>
    /// Opens the Python files in a folder, else the MATLAB files, else the raw BDF files, which need <c>participant_ratings.csv</c> in the
    /// folder or beside it. Where that table is found, its ratings win. In every version a trial's id and stimulus are the video's number,
    /// the electrodes are in the Geneva order, and the baseline is the 3 s before the video. The skin is in ohms, to which the
    /// nanosiemens of the raw files from Twente are converted.
    /// </summary>
    /// <exception cref="EegFormatException">The folder holds no DEAP files, or a damaged one.</exception>
    public static Dataset Open(string folder)
    {
        var files = new DataFolder(folder);
        var dataset = new DatasetBuilder("DEAP", folder);
        var conventions = new DatasetConventions { Rate = DeapPreprocessed.Rate, ConnectivityWindow = 6 };
        DeapRatings? table = DeapRatings.Find(files);

        (string Path, int Number)[] preprocessed = files.Find(Numbered + "dat");
        if (preprocessed.Length == 0)
            preprocessed = files.Find(Numbered + "mat");
        if (preprocessed.Length > 0)
        {
            var cache = new RecentCache<float[]>();
            foreach (var (path, number) in preprocessed)
                DeapPreprocessed.AddPerson(dataset, path, number, table, cache);
            return dataset.Build(conventions with { FilteredTo = new Band(4, 45) }, AdviceOnRatings);
        }

        (string Path, int Number)[] raw = files.Require(Numbered + "bdf", "DEAP", "s01.dat, s01.mat or s01.bdf");
        if (table is null)
        {
            throw new EegFormatException(
                folder, "DEAP's raw files hold no ratings. Put participant_ratings.csv, from its metadata, in this folder.");
        }

        foreach (var (path, number) in raw)
            DeapRaw.AddPerson(dataset, path, number, table);
        if (raw.Any(file => file.Number <= DeapRaw.LastInTwente))
            dataset.Warnings.Add("The skin conductance of s01 to s22 was recorded in nanosiemens, and is converted to the others' ohms.");
        return dataset.Build(conventions with { IsUnreferenced = true }, AdviceOnRatings);
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(Numbered + "(?:dat|mat|bdf)").Length > 0;

    internal static string Subject(int number) => Invariant($"s{number:00}");
}
