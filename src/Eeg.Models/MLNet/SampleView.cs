using Microsoft.ML;
using Microsoft.ML.Data;

namespace Eeg.Models;

/// <summary>Samples as ML.NET rows. Its own view of an enumerable would need reflection, a context, and a copy of each sample.</summary>
internal sealed class SampleView(SampleSet samples, IReadOnlyList<SampleView.Column> columns) : IDataView
{
    public delegate void Reader<T>(Sample sample, ref T value);

    public bool CanShuffle => true;

    public DataViewSchema Schema { get; } = Describe(columns);

    public long? GetRowCount() => samples.Count;

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        IEnumerable<int> order = Enumerable.Range(0, samples.Count);
        return new Cursor(Schema, samples, columns, rand is null ? [.. order] : order.Shuffled(rand));
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) =>
        [GetRowCursor(columnsNeeded, rand)];

    private static DataViewSchema Describe(IReadOnlyList<Column> columns)
    {
        var schema = new DataViewSchema.Builder();
        foreach (Column column in columns)
            schema.AddColumn(column.Name, column.Type, column.Annotations);
        return schema.ToSchema();
    }

    /// <summary>Read is a <see cref="Reader{T}"/> of the type's raw values.</summary>
    internal sealed record Column(string Name, DataViewType Type, Delegate Read, DataViewSchema.Annotations? Annotations = null);

    private sealed class Cursor(DataViewSchema schema, SampleSet samples, IReadOnlyList<Column> columns, int[] order) : DataViewRowCursor
    {
        private int position = -1;

        public override long Position => position < order.Length ? position : -1;

        public override long Batch => 0;

        public override DataViewSchema Schema => schema;

        public override bool MoveNext() => position < order.Length && ++position < order.Length;

        public override bool IsColumnActive(DataViewSchema.Column column) => true;

        public override ValueGetter<DataViewRowId> GetIdGetter() => (ref DataViewRowId id) => id = new((ulong)order[position], 0);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
            columns[column.Index].Read is Reader<TValue> read
            ? (ref TValue value) => read(samples[order[position]], ref value)
            : throw new InvalidOperationException($"Column {column.Name} holds {column.Type}, not {typeof(TValue).Name}.");
    }
}
