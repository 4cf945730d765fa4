namespace Eeg.Data;

/// <summary>
/// GAMEEMO (Alakus, Gonen and Turkoglu 2020): 28 people, each playing four games that were chosen for the four quadrants.
/// </summary>
public static class Gameemo
{
    private const double Rate = 128;

    // Boring, calm, horror and funny.
    private static readonly string[] Quadrants = ["LVLA", "HVLA", "LVHA", "HVHA"];

    /// <summary>
    /// Opens the CSV files in a folder. A trial is one game, labelled by its quadrant; the people's own ratings are not read.
    /// </summary>
    /// <param name="folder">The unpacked download.</param>
    /// <param name="raw">Whether to read the raw files. They are also read where there are no preprocessed ones.</param>
    /// <exception cref="EegFormatException">The folder holds none of the files.</exception>
    public static Dataset Open(string folder, bool raw = false)
    {
        var files = new DataFolder(folder);
        raw |= files.Find(Pattern("[1-4]", "")).Length == 0;
        string version = raw ? "Raw" : "";
        files.Require(Pattern("[1-4]", version), "GAMEEMO", $"S01G1All{version}Channels.csv");

        var dataset = new DatasetBuilder("GAMEEMO", folder);
        var byGame = Quadrants.Select((_, game) => files.Find(Pattern($"{game + 1}", version)).ToLookup(file => file.Number)).ToArray();
        foreach (int person in files.Find(Pattern("[1-4]", "(?:Raw)?")).Select(file => file.Number).Distinct())
        {
            string subject = Invariant($"S{person:00}");
            foreach (var (index, quadrant) in Quadrants.Index())
            {
                string game = Invariant($"G{index + 1}");
                dataset.Trials.AddRange(byGame[index][person].Select(file => TrialOf(subject, game, file.Path) with { Label = quadrant }));
                if (!byGame[index].Contains(person))
                    dataset.Skip(subject, game, "Its file is missing.");
            }
        }

        return dataset.Build(new DatasetConventions());
    }

    internal static bool IsIn(DataFolder folder) => folder.Find(Pattern("[1-4]", "(?:Raw)?")).Length > 0;

    private static string Pattern(string game, string version) => $@"S([0-9]{{1,3}})G{game}All{version}Channels\.csv";

    private static Trial TrialOf(string subject, string game, string path) =>
        new(subject, game, () => new TrialSignals(EegFile.Read(path, new ReadOptions { Rate = Rate })))
        {
            Stimulus = game,
            Source = new TrialSource(path, new TimeRange(0, double.PositiveInfinity)),
        };
}
