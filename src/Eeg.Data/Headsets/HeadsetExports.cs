namespace Eeg.Data;

/// <summary>What can be seen of channels without names, in a table, a matrix or a stream.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Preamble">The lines above it.</param>
/// <param name="Columns">The first values of each column; NaN where a cell holds no number.</param>
internal sealed record BareTable(string Path, string Preamble, double[][] Columns)
{
    public const int RowsExamined = 300;

    public int Width => Columns.Length;

    public static double[] StartOf(ReadOnlySpan<float> values) =>
        Array.ConvertAll(values[..Math.Min(values.Length, RowsExamined)].ToArray(), value => (double)value);

    public ValueLook LookAt(int column) => ValueLook.Of(Array.ConvertAll(Columns[column], value => (float)value));
}

/// <summary>The columns of one headset's export, and its rate if that is stated.</summary>
internal sealed record ExportLayout((string Name, string Unit)[] Columns, double? Rate = null)
{
    /// <summary>A column after the EEG that looks like one more electrode.</summary>
    public int? OpenInput { get; init; }
}

/// <summary>
/// The exports that have no header row. Each description returns null for any other table. Exports with a header need none, since their
/// labels tell what each column is.
/// </summary>
internal static class HeadsetExports
{
    private static readonly Func<BareTable, ExportLayout?>[] Descriptions =
        [OldOpenBci.Describe, OldEmotiv.Describe, Enobio.Describe, BrainFlow.Describe, Unicorn.Describe];

    public static ExportLayout? Recognise(BareTable table) =>
        Descriptions.Select(describe => describe(table)).FirstOrDefault(layout => layout is not null);

    /// <summary>Columns that go by their place in the table, from 0, as those of any unnamed table do.</summary>
    public static IEnumerable<(string, string)> Unnamed(int first, int count) => ChannelSelection.Unnamed(first + count)[first..];

    public static IEnumerable<(string, string)> Numbered(string stem, int count, string unit = "") =>
        Enumerable.Range(0, count).Select(number => (Invariant($"{stem} {number}"), unit));
}
