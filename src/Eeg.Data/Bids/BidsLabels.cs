namespace Eeg.Data;

/// <summary>What a row of <c>events.tsv</c> says of its trial.</summary>
internal sealed record TrialFacts(string? Label, Ratings? Ratings, string? Stimulus);

/// <summary>Finds the labels and ratings that the options name, wherever the data set keeps them.</summary>
internal sealed class BidsLabels
{
    private const string Participants = "participants.tsv";
    private const string ParticipantId = "participant_id";

    private readonly BidsOptions options;
    private readonly List<string> warnings;
    private readonly HashSet<string> columnsSeen = [];
    private readonly HashSet<string> columnsFound = [];
    private readonly Dictionary<string, string?>? byPerson;

    public BidsLabels(BidsFolder folder, BidsOptions options, List<string> warnings)
    {
        this.options = options;
        this.warnings = warnings;
        if (options.Label is null || FileFinder.Find(folder.Root, Participants) is not { } path)
            return;

        NamedTable table = BidsTable.Open(path, warnings, ParticipantId);
        byPerson = table.Has(options.Label) ? [] : null;
        while (byPerson is not null && table.MoveNext())
            byPerson[Spellings.Key(table.Required(ParticipantId).Split("sub-")[^1])] = table.Value(options.Label);
    }

    /// <summary>Whether the label belongs to whole recordings. It is known once all events are read.</summary>
    public bool IsOfRecordings => options.Label is { } label && !columnsFound.Contains(label);

    private IEnumerable<string> RatingColumns => new[] { options.Rating, options.Valence, options.Arousal }.OfType<string>();

    private string? Entity => options.Label?.ToLowerInvariant() switch
    {
        "session" => "ses",
        "acquisition" => "acq",
        var other => other,
    };

    public TrialFacts ReadRow(NamedTable row)
    {
        columnsSeen.UnionWith(row.Others([]));
        columnsFound.UnionWith(RatingColumns.Append(options.Label).OfType<string>().Where(row.Has));

        Ratings? ratings = null;
        if (options is { Valence: { } first, Arousal: { } second } && (row.Number(first), row.Number(second)) is ({ } valence, { } arousal))
            ratings = new Ratings(valence, arousal) { Maximum = options.Scale };
        return new TrialFacts(LabelOf(row), ratings, row.Value("stim_file"));
    }

    public string? LabelOf(BidsName recording) =>
        recording[Entity!] ?? byPerson?.GetValueOrDefault(Spellings.Key(recording["sub"]!));

    /// <exception cref="EegException">Something that the options name is nowhere in the data set.</exception>
    public void RequireColumns(IEnumerable<BidsName> recordings)
    {
        string? missing = RatingColumns.FirstOrDefault(column => !columnsFound.Contains(column));
        if (IsOfRecordings && byPerson is null && recordings.All(recording => recording[Entity!] is null))
            missing = options.Label;
        if (missing is not null)
        {
            throw new EegException($"No events.tsv has a column {TextFile.Quote(missing)}. They have: {string.Join(", ", columnsSeen)}. "
                + $"A label may also be the task, or a column of {Participants}.");
        }
    }

    private string? LabelOf(NamedTable row)
    {
        if (options.Label is { } column)
            return row.Value(column);
        if (options.Rating is null)
            return options.Valence is null ? row.Value("trial_type") ?? (row.Has("trial_type") ? null : row.Value("value")) : null;

        double? rating = row.Number(options.Rating);
        if (rating < 1 || rating > options.Scale)
            warnings.Add(Invariant($"Some ratings in {options.Rating} lie outside 1-{options.Scale}. Give the top of their scale."));
        return rating is null ? null : rating > (1 + options.Scale) / 2 ? "high" : "low";
    }
}
