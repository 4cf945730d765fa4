namespace Eeg.Data;

/// <summary>DEAP's <c>participant_ratings.csv</c>, which ties the order of showing to the videos.</summary>
internal sealed class DeapRatings
{
    private const string FileName = "participant_ratings.csv";

    private static readonly string[] Places = ["", "metadata_csv/", "metadata/"];

    private readonly Dictionary<(int Participant, int Video), Row> rows = [];

    private DeapRatings(string path)
    {
        var table =
            NamedTable.Open(TextFile.Read(new(path), null), null, ["Participant_id", "Trial", "Experiment_id", "Valence", "Arousal"]);
        int Whole(string column) => table.Number(column) is double value and >= 1 and < 1000 && double.IsInteger(value)
            ? (int)value
            : throw table.Error($"needs a whole number from 1 up as its {column}.");

        HashSet<(int, int)> positions = [];
        while (table.MoveNext())
        {
            var row = new Row(Whole("Participant_id"), Whole("Trial"), Whole("Experiment_id"), table.Ratings());
            if (!rows.TryAdd((row.Participant, row.Video), row) || !positions.Add((row.Participant, row.Position)))
                throw table.Error($"repeats a trial or a video of participant {row.Participant}. Remove the copy.");
        }
    }

    /// <summary>Looks in the folder, then where the download leaves the table: in a metadata folder beside it.</summary>
    public static DeapRatings? Find(DataFolder folder)
    {
        string? parent = Path.GetDirectoryName(folder.Path);
        string? path = folder.Find(FileName).FirstOrDefault().Path ?? Places
            .Select(place => parent is null ? null : FileFinder.Find(parent, place + FileName)).FirstOrDefault(found => found is not null);
        return path is null ? null : new(path);
    }

    public Ratings? OfVideo(int participant, int video) => rows.GetValueOrDefault((participant, video))?.Ratings;

    public List<Row> InOrderShown(int participant) =>
        [.. rows.Values.Where(row => row.Participant == participant).OrderBy(row => row.Position)];

    internal sealed record Row(int Participant, int Position, int Video, Ratings? Ratings);
}
