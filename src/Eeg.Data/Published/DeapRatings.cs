namespace Eeg.Data;

/// <summary>DEAP's <c>participant_ratings.csv</c>, which ties the order of showing to the videos.</summary>
internal sealed class DeapRatings
{
    private const string FileName = "participant_ratings.csv";
    private const int NumberLimit = 1000;

    private static readonly string[] Places = ["", "metadata_csv/", "metadata/"];
    private static readonly string[] Columns = ["Participant_id", "Trial", "Experiment_id", "Valence", "Arousal"];

    private readonly Dictionary<(int Participant, int Video), Row> rows = [];

    private DeapRatings(string path)
    {
        TextFile text = TextFile.Read(new FileSource(path), stated: null);
        NamedTable table = NamedTable.Open(text, decimalSeparator: null, Columns);
        HashSet<(int Participant, int Position)> positions = [];
        while (table.MoveNext())
        {
            var row = new Row(
                Participant: ReadWhole(table, "Participant_id"),
                Position: ReadWhole(table, "Trial"),
                Video: ReadWhole(table, "Experiment_id"),
                table.Ratings());
            if (!rows.TryAdd((row.Participant, row.Video), row) || !positions.Add((row.Participant, row.Position)))
                throw table.Error($"repeats a trial or a video of participant {row.Participant}. Remove the copy.");
        }
    }

    /// <summary>Looks in the folder, then where the download leaves the table: in a metadata folder beside it.</summary>
    public static DeapRatings? Find(DataFolder folder)
    {
        if (folder.Find(FileName) is [var inside, ..])
            return new DeapRatings(inside.Path);
        if (Path.GetDirectoryName(folder.Path) is not { } parent)
            return null;

        foreach (string place in Places)
        {
            if (FileFinder.Find(parent, place + FileName) is { } beside)
                return new DeapRatings(beside);
        }

        return null;
    }

    public Ratings? OfVideo(int participant, int video) => rows.GetValueOrDefault((participant, video))?.Ratings;

    public List<Row> InOrderShown(int participant) =>
        [.. rows.Values.Where(row => row.Participant == participant).OrderBy(row => row.Position)];

    private static int ReadWhole(NamedTable table, string column)
    {
        if (table.Number(column) is not { } value || value is < 1 or >= NumberLimit || !double.IsInteger(value))
            throw table.Error($"needs a whole number from 1 up as its {column}.");
        return (int)value;
    }

    /// <summary>One showing of a video, at a <paramref name="Position"/> in the participant's session that counts from 1.</summary>
    internal sealed record Row(int Participant, int Position, int Video, Ratings? Ratings);
}
