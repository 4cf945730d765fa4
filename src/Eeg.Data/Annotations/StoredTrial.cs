namespace Eeg.Data;

/// <summary>A stretch of a file over which all its <see cref="FactColumn"/>s stay the same, with what they say.</summary>
internal sealed record StoredTrial(TimeRange Time, IReadOnlyDictionary<Role, string?> Facts)
{
    /// <summary>The seconds at its start that lie before its event.</summary>
    public double Lead { get; init; }

    /// <summary>Where an epoch began in the recording that it was cut from, if that is known.</summary>
    public double? OriginalStart { get; init; }

    /// <summary>The column that gives its class, if no heading said so.</summary>
    public string? GuessedColumn { get; private init; }

    /// <summary>Whether its class reads as a mark of bad signal, but has a good twin, as "bad mood" has in "good mood".</summary>
    public bool OnlySoundsBad { get; private init; }

    public string? this[Role role] => Facts.GetValueOrDefault(role);

    public static StoredTrial[] Of(IReadOnlyList<FactColumn> columns, int length, SampleClock clock, double rate)
    {
        if (columns.Count == 0)
            return [];

        // Ratings that are given as a film goes on would otherwise cut it to pieces.
        bool areTrialsNamed = columns.Any(column => column.Role is Role.Trial or Role.Stimulus or Role.Class);
        IEnumerable<FactColumn> dividing = columns.Where(column => !areTrialsNamed || column.Role is not (Role.Valence or Role.Arousal));
        int[] edges = [.. dividing.SelectMany(column => column.Runs).Select(run => run.Sample).Append(0).Distinct().Order(), length];

        FactColumn? classes = columns.FirstOrDefault(column => column.Role == Role.Class);
        HashSet<string> classNames = new(classes?.Runs.Select(run => run.Text).OfType<string>() ?? [], StringComparer.OrdinalIgnoreCase);
        bool HasAGoodTwin(string name) =>
            BadSpans.IsMark(name) && name.Contains("bad", StringComparison.OrdinalIgnoreCase)
            && classNames.Contains(name.Replace("bad", "good", StringComparison.OrdinalIgnoreCase));

        // Of two columns that could name the person, one that never changes is something else.
        var byRole = columns.GroupBy(column => column.Role).ToDictionary(
            alike => alike.Key,
            alike => alike.Key is Role.Trial or Role.Session ? [.. alike] : new[] { alike.MaxBy(column => column.DistinctValues)! });

        StoredTrial Between(int first, int end)
        {
            string? Throughout(FactColumn column) =>
                column.Runs.Exists(run => run.Sample > first && run.Sample < end) ? null : column.At(first);
            string? ValueOf(FactColumn column) => column.Role is Role.Valence or Role.Arousal ? Throughout(column) : column.At(first);

            double start = clock.TimeOf(first);
            var facts = byRole.ToDictionary(
                alike => alike.Key, alike => alike.Value is [var only] ? ValueOf(only) : string.Join('/', alike.Value.Select(ValueOf)));
            return new StoredTrial(new TimeRange(start, clock.TimeOf(end - 1) + (1 / rate) - start), facts)
            {
                GuessedColumn = classes is { IsGuessed: true } ? classes.Name : null,
                OnlySoundsBad = facts.GetValueOrDefault(Role.Class) is { } name && HasAGoodTwin(name),
            };
        }

        return [.. edges.Zip(edges[1..], Between)];
    }
}
