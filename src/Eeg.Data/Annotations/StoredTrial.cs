namespace Eeg.Data;

/// <summary>A stretch of a file over which all its <see cref="FactColumn"/>s stay the same, with what they say.</summary>
internal sealed record StoredTrial(TimeRange Time, IReadOnlyDictionary<Role, string?> Facts)
{
    public string? this[Role role] => Facts.GetValueOrDefault(role);

    public static StoredTrial[] Of(IReadOnlyList<FactColumn> columns, int length, SampleClock clock, double rate)
    {
        if (columns.Count == 0)
            return [];

        // Ratings that are given as a film goes on would otherwise cut it to pieces.
        bool areTrialsNamed = columns.Any(column => column.Role is Role.Trial or Role.Stimulus or Role.Class);
        IEnumerable<FactColumn> dividing = columns.Where(column => !areTrialsNamed || column.Role is not (Role.Valence or Role.Arousal));
        int[] edges = [.. dividing.SelectMany(column => column.Runs).Select(run => run.Sample).Append(0).Distinct().Order(), length];

        StoredTrial Between(int first, int end)
        {
            string? Throughout(FactColumn column) =>
                column.Runs.Exists(run => run.Sample > first && run.Sample < end) ? null : column.At(first);
            string? ValueOf(FactColumn column) => column.Role is Role.Valence or Role.Arousal ? Throughout(column) : column.At(first);

            double start = clock.TimeOf(first);
            var facts = columns.GroupBy(column => column.Role).ToDictionary(
                alike => alike.Key, alike => alike.Key == Role.Trial ? string.Join('/', alike.Select(ValueOf)) : ValueOf(alike.First()));
            return new StoredTrial(new TimeRange(start, clock.TimeOf(end - 1) + (1 / rate) - start), facts);
        }

        return [.. edges.Zip(edges[1..], Between)];
    }
}
